// Fetches the box's words in the page's language. Nothing waits for them, and without them it is English.

import placeOf from "#translations";
import { pageTag, primarySubtag } from "./page.ts";
import type { Strings } from "./strings.ts";

/** A file of `translations/` and its language's tag. `pages` has each plural form. */
export type Translation = Omit<Strings, "onePage" | "pages"> & {
  tag: string;
  pages: Partial<Record<Intl.LDMLPluralRule, string>>;
};

const fetched = new Map<string, Promise<Translation | undefined>>();

/** The name of the page's file in `translations/`. src/cli/pieces.rs has the same rule. */
function nameFor(tag: string): string {
  if (/^zh-(hant|hk|mo|tw)\b/.test(tag)) return "zh-hant";
  return primarySubtag(tag).replace(/^n[bn]$/, "no");
}

/** It never rejects. `src` is the index's address. */
export async function translation(src: string): Promise<Translation | undefined> {
  try {
    const url = placeOf(nameFor(pageTag()), new URL(src, document.baseURI))?.href;
    if (!url) return undefined;
    const words = fetched.get(url) ?? fetch(url).then((answer) => answer.json());
    fetched.set(url, words);
    const found = await words;
    // A host may answer for a missing file with any JSON.
    return found?.pages ? found : undefined;
  } catch {
    return undefined;
  }
}
