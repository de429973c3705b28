// Which revisions a query matches, by folding everything and scanning it.

import type { Revision } from "./collection.ts";

const STROKED = "ⱥƀȼꞓđꟈɇꬳꞙǥꞡħɨɉꝁꝃꞣłƚⱡꝉꞥøɵꝋᵽꝑꝗꝙɍꞧꞩꟊŧⱦʉꞹꝟɏƶ";
const UNSTROKED = "abccddeefgghijkkkllllnoooppqqrrssttuuvyz";

/** Characters with the one that they are a form of. */
const FORMS: [RegExp, string][] = [
  [/[\u2018-\u201b\u02bb-\u02bd\u00b4\u02b9\u2032\u055a\u05f3\ua78c]/g, "'"],
  [/[“”„‟]/g, '"'],
  [/[\u2010\u2011]/g, "-"],
  [/[\u0622\u0623\u0625\u0671]/g, "\u0627"],
  [/[\u06cc\u0649]/g, "\u064a"],
  [/\u06a9/g, "\u0643"],
  [/\u06c0/g, "\u0647"],
];

function usualForms(text: string): string {
  return FORMS.reduce((all, [forms, usual]) => all.replace(forms, usual), text)
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/\P{ASCII}/gu, (letter) => UNSTROKED[STROKED.indexOf(letter)] ?? letter);
}

function foldOutsideAscii(character: string): string {
  if (/[\u00ad\u200b\u200c\u0640]|(?=\p{M})[\u0591-\u06ff]/u.test(character)) return "";
  if (/[\u30a1-\u30fe\uff61-\uff9f]/.test(character)) return character.normalize("NFKD");
  const isShaped = /[！-～\ufb50-\ufbff\ufe80-\ufefc]/.test(character);
  const narrow = isShaped ? character.normalize("NFKC") : character;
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
    if (!folded.has(character)) folded.set(character, usualForms(foldOutsideAscii(character)));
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
