// Decides what the text in the search field stands for.

import type { Index } from "../../client/index.ts";
import { queryTerms } from "../../view/terms.ts";

export type Query = { text: string; exact: boolean };

/** The strings to find. There are none when the field is empty. */
export type Meaning = { terms: string[]; exact: boolean; corrected?: string };

/**
 * The text is one string if any version holds it, or if `exact` is on. Otherwise it is read as
 * `search` reads it: words in any order, with one typo forgiven.
 */
export async function interpret(index: Index, { text, exact }: Query): Promise<Meaning> {
  const pattern = exact ? text : text.trim();
  if (!pattern) return { terms: [], exact };
  try {
    if (exact || (await index.count(pattern))) return { terms: [pattern], exact };
    const { corrected } = await index.search(pattern, { version: "all", limit: 1 });
    return { terms: queryTerms(corrected ?? pattern), exact, corrected };
  } catch (error) {
    if ((error as { code?: string }).code === "EMPTY_PATTERN") return { terms: [], exact };
    throw error;
  }
}
