// Decides what the text in the search field stands for.

import type { Index } from "../../client/index.ts";

export type Query = { text: string; exact: boolean };

export type Meaning = {
  /** What to find, which is empty when the field is. */
  text: string;
  /** Whether it is one string, and not words for a loose search. */
  isString: boolean;
  exact: boolean;
  corrected?: string | undefined;
};

/**
 * The text is one string if any version holds it, or if `exact` is on. Otherwise it is read as a
 * loose `search` reads it: words in any order and form, with typos forgiven.
 */
export async function interpret(index: Index, { text: typed, exact }: Query): Promise<Meaning> {
  const text = exact ? typed : typed.trim();
  try {
    if (!text || exact || (await index.count(text))) return { text, isString: true, exact };
    const { corrected } = await index.search(text, { loose: true, version: "all", limit: 0 });
    const isString = corrected !== undefined && (await index.count(corrected)) > 0;
    return { text: corrected ?? text, isString, exact, corrected };
  } catch (error) {
    if ((error as { code?: string }).code !== "EMPTY_PATTERN") throw error;
    return { text: "", isString: true, exact };
  }
}
