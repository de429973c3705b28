// Strings that readers of technical documents look for, drawn from a collection.

import { seeded } from "../random.ts";
import { type Collection, joined } from "../truth/collection.ts";
import { draw, PHRASE, WORD } from "./typing.ts";

const STRINGS_OF_A_KIND = 50;

/** No kind holds a double quote, which is a query's one piece of syntax. */
const KINDS = {
  words: WORD,
  // The rest of a name from its second part on: `NameMapper`, or the `dir` of `build_dir`.
  "parts of names": /(?<=\p{Ll})\p{Lu}\p{L}{2,}|(?<=\p{L}_)\p{L}[\p{L}_]{2,}/gu,
  // `--ci`, `<rootDir>/` or `=> {`.
  symbols: /[-<>=!&|{}()[\]/$@*+:]{2,}(?:\w+| [{([])?|<\w+>\/?/g,
  phrases: PHRASE,
};

/** Each distinct string of a kind is as likely as any other. One with a space is asked in quotes. */
export function sampleStrings(collection: Collection): string[] {
  const text = joined(collection, "latest");
  return Object.entries(KINDS).flatMap(([kind, expression]) => {
    const distinct = [...new Set(text.match(expression))];
    const strings = distinct.length ? draw(seeded(kind), distinct, STRINGS_OF_A_KIND) : [];
    return strings.map((string) => (string.includes(" ") ? `"${string}"` : string));
  });
}
