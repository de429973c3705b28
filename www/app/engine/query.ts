// Decides what the text in the search field stands for.

import { type ErrorCode, type Index, RevfindError } from "../../client/index.ts";
import type { Corpus } from "./corpus.ts";

export type Query = { text: string; exact: boolean; regex: boolean };

export type Meaning = Query & {
  /** What is in the field. It differs from `text` if a typo was corrected. */
  typed: string;
  /** Whether `text` is one string or regular expression, and not words for a loose search. */
  isPattern: boolean;
  /** A pattern's matches in all revisions. */
  total?: number;
  corrected?: string | undefined;
  /** Why a regular expression cannot be used. `text` is then empty. */
  fault?: Fault;
};

/** The fault lies in what was typed, or in getting the module that matches it. */
export type Fault = { of: "pattern" | "module"; message: string };

const FAULTS: Partial<Record<ErrorCode, Fault["of"]>> = {
  BAD_ARGUMENT: "pattern",
  LIMIT: "pattern",
  FETCH_FAILED: "module",
  WASM_FAILED: "module",
};

const NOTHING: Meaning = { text: "", typed: "", exact: false, regex: false, isPattern: true };

/** The list, the timeline and the page each ask about the same query. */
const last = new WeakMap<Corpus, { key: string; meaning: Meaning }>();

export function rulesOf({ exact, regex }: Query): Omit<Query, "text"> {
  return { exact, regex };
}

/** Gives undefined if only the whole index can tell. */
export async function interpret(corpus: Corpus, query: Query): Promise<Meaning | undefined> {
  const isLiteral = query.exact || query.regex;
  const text = isLiteral ? query.text : query.text.trim();
  if (!text) return NOTHING;
  // Learning whether any version holds a string would fetch far more than a search for words does.
  if (!corpus.isWhole)
    return isLiteral ? undefined : { ...query, text, typed: text, isPattern: false };

  const key = JSON.stringify([text, rulesOf(query)]);
  const known = last.get(corpus);
  if (known?.key === key) return known.meaning;
  const meaning = await read(corpus.index, { ...query, text }).catch((error) => {
    if (!(error instanceof RevfindError)) throw error;
    if (error.code === "EMPTY_PATTERN") return NOTHING;
    const of = query.regex && FAULTS[error.code];
    if (!of) throw error;
    return { ...NOTHING, fault: { of, message: error.message } } satisfies Meaning;
  });
  if (meaning.fault?.of !== "module") last.set(corpus, { key, meaning });
  return meaning;
}

/**
 * The text is one pattern if any version holds it, or if a switch is on. Otherwise it is read as a
 * loose `search` reads it: words in any order and form, with typos forgiven.
 */
async function read(index: Index, query: Query): Promise<Meaning> {
  const { text, exact, regex } = query;
  const total = await index.count(text, { exact, regex });
  if (total || exact || regex) return { ...query, typed: text, isPattern: true, total };
  const { corrected } = await index.search(text, { loose: true, version: "all", limit: 0 });
  const mended = corrected === undefined ? 0 : await index.count(corrected);
  const isPattern = mended > 0;
  return { ...query, text: corrected ?? text, typed: text, isPattern, total: mended, corrected };
}
