// Tells the headings, code and prose of a rendered page apart, line by line.
//
// The index stores where headings are, but not where code is. That is told from the text: prose
// has each paragraph on one line, so only code has indented or empty lines, and code has its own
// punctuation. A line that shows neither is code only if it stands among code.

export const LOOKS = ["plain", "heading", "entry", "code"] as const;
export type Look = (typeof LOOKS)[number];

/** `line` counts from 1. `entry` is the short name of an API entry, whose heading is a signature. */
export type Heading = { line: number; text: string; entry?: string };

/** Only the start of a line is read, which bounds the time that the patterns below can take. */
const TELLING_LENGTH = 400;

const LAID_OUT = /^( |$)/;
/** A prompt, a comment, a directive or a decorator. */
const CODE_START = /^(>>>|\.\.\. |\$ |\/\/|\/\*|#[ ![]|#include|@[\w.]+(\(|$)|\{\{)/;
const CODE_SIGNS = [
  // A bracket that opens or closes a block, or a statement's end.
  /^[)\]}]|[([{]$|([)\]}"']|\w[:._]+\w+);$/,
  // An assignment or a declaration.
  /^(\w+ ){0,2}[\w.[\]]+(: \S+)? [-+:]?= \S/,
  // A call with arguments, or an element, that fills the line.
  /^[\w.:!]+\(.+\)$|^<\w.*>$/,
  // An import, or a clause of SQL.
  /^(import [\w.{*"]|from \S+ import )/,
  /^(SELECT|FROM|WHERE|INSERT INTO|UPDATE|DELETE FROM|CREATE TABLE|(ORDER|GROUP) BY) .*[^.:]$/,
];
/** Words, and then a sentence's end. */
const SENTENCE = /\p{L}{2,},? \p{L}{2,},? \p{L}{2,}.*[.:?!]["”)]?$|[。：？！]$/u;
/** Such as "Note" or "E.g.:". */
const LABEL = /^\p{Lu}[\p{Ll}. ][^=(){}]*$/u;
/** No one writes a line of code this long. */
const PARAGRAPH_LENGTH = 200;

/** Undefined if the line alone does not tell. */
function lookOf(whole: string): Look | undefined {
  const line = whole.slice(0, TELLING_LENGTH).trimEnd();
  if (LAID_OUT.test(line) || CODE_START.test(line)) return "code";
  if (line.length > PARAGRAPH_LENGTH) return "plain";
  if (/^\P{Ll}/u.test(line) && SENTENCE.test(line)) return "plain";
  return CODE_SIGNS.some((sign) => sign.test(line)) ? "code" : undefined;
}

/** Some keywords, a name that may be qualified, and its parameters, type or value. */
const SIGNATURE = /^((?:[a-z]+ ){0,3})([A-Za-z_$][\w$]*(?:(?:\.|::)[\w$]+)*)(\(|: | = |$)/;

/** A signature's name with its owner, which tell one entry from the next. */
function entryOf(heading: string): { entry?: string } {
  const [, keywords, name = "", next] = SIGNATURE.exec(heading.slice(0, TELLING_LENGTH)) ?? [];
  if (next !== "(" && !(keywords && /[._:]/.test(name))) return {};
  const entry = /([\w$]+(\.|::))?[\w$]+$/.exec(name)?.[0];
  return { entry: next === "(" ? `${entry}()` : entry };
}

/** The headings that `ranges`, in order, mark in the text of these lines. */
export function headingsOf(lines: string[], ranges: { start: number; end: number }[]): Heading[] {
  const headings: Heading[] = [];
  let [at, offset] = [0, 0];
  for (const { start, end } of ranges) {
    while (offset + (lines[at]?.length ?? Infinity) <= start) offset += lines[at++]?.length ?? 0;
    const text = lines[at]?.slice(start - offset, end - offset).trim();
    if (text && headings.at(-1)?.line !== at + 1) {
      headings.push({ line: at + 1, text, ...entryOf(text) });
    }
  }
  return headings;
}

export function looksOf(lines: string[], headings: Heading[]): Look[] {
  // Markup that was indexed as it is has empty lines between its paragraphs, and no headings.
  if (!headings.length && lines.includes("\n")) return [];
  const told = lines.map(lookOf);
  for (const { line, entry } of headings) told[line - 1] = entry ? "entry" : "heading";
  const isLaidOut = (at: number): boolean =>
    told[at] === "code" && LAID_OUT.test(lines[at]?.trimEnd() ?? "");
  const looks: Look[] = [];
  while (looks.length < told.length) {
    const first = looks.length;
    let end = first;
    while (end < told.length && !told[end]) end++;
    const isAmongCode = told[first - 1] === "code" && told[end] === "code";
    for (let at = first; at < end; at++) {
      // A block of code neither starts nor ends with an empty line, and seldom starts indented.
      const isItsEdge = isLaidOut(at + 1) || lines[at - 1]?.trim() === "";
      const isLabel = LABEL.test(lines[at]?.slice(0, TELLING_LENGTH) ?? "");
      looks.push((isItsEdge || isAmongCode) && !isLabel ? "code" : "plain");
    }
    const next = told[end];
    if (next) looks.push(next);
  }
  return looks;
}
