// Which revisions a query matches, by folding everything and scanning it.

import type { Revision } from "./collection.ts";

function foldOutsideAscii(character: string): string {
  if (/[\u00ad\u200b]/.test(character)) return "";
  if (/[‘’‚‛]/.test(character)) return "'";
  if (/[“”„‟]/.test(character)) return '"';
  const narrow = /[！-～]/.test(character) ? character.normalize("NFKC") : character;
  // Down, up and down again is full case folding, also for ẞ and ς.
  const lower = narrow.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ");
  if (lower === "ё") return "е";
  return /[\p{sc=Latin}\p{sc=Greek}]/u.test(lower)
    ? lower.normalize("NFD").replace(/\p{M}/gu, "")
    : lower;
}

const folded = new Map<string, string>();

function fold(text: string): string {
  const once = (character: string) => {
    if (!folded.has(character)) folded.set(character, foldOutsideAscii(character));
    return folded.get(character) as string;
  };
  return text
    .replace(/\P{ASCII}/gu, once)
    .toLowerCase()
    .replace(/\s{2,}|[^\S ]/g, " ");
}

/** A query is words, or one phrase in quotes. */
export function scanner(revisions: Revision[]): (query: string) => Revision[] {
  const texts = revisions.map(({ title, text }) => `${fold(title)}\n${fold(text)}`);
  return (query) => {
    const phrase = /^"([^"]+)"$/.exec(query)?.[1];
    const words = phrase ? [fold(phrase)] : fold(query).split(" ");
    return revisions.filter((_, at) => words.every((word) => texts[at]?.includes(word)));
  };
}
