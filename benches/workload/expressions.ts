// Regular expressions of the kinds that people try on documents. Rust, JavaScript and git all read
// them, and none can match a line end.

/** These are the same for every corpus. Some have no literal for an index to go by. */
const FIXED = [
  "https?://[^ )>\n]+",
  "[0-9]+\\.[0-9]+\\.[0-9]+",
  "[0-9]{4}-[0-9]{2}-[0-9]{2}",
  "TODO|FIXME|XXX",
  "^#{1,3} .*",
  "\\b\\w+ing\\b",
  "\\b[A-Z]{3,}\\b",
  "[a-z]+_[a-z]+\\(",
  "`[^`\n]+`",
  " +$",
  ".{100,}",
  "(colou?r|behaviou?r)s?",
];

/** These are filled with words of the corpus. */
const SHAPES: ((a: string, b: string) => string)[] = [
  (a) => `\\b${a}\\b`,
  (a) => `${a}\\w*`,
  (a, b) => `${a}|${b}`,
  (a, b) => `${a}.*${b}`,
  (a) => `\\w+ ${a}`,
  (a) => `^[^a-z\n]*${a}`,
];

/** Each shape twice, with words at evenly spaced places of `text`, so that common ones come up more. */
export function expressions(text: string): string[] {
  const [shapes, word] = [[...SHAPES, ...SHAPES], /\b[a-z]{4,}\b/g];
  const wordAt = (place: number) => {
    word.lastIndex = Math.floor((text.length * place) / (2 * shapes.length));
    return word.exec(text)?.[0] ?? "word";
  };
  return [...FIXED, ...shapes.map((shape, at) => shape(wordAt(2 * at), wordAt(2 * at + 1)))];
}

const WORD = "[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]";

/** `pattern` as Rust means it. JavaScript's own `\w` and `\b` know only ASCII. */
export function asInRust(pattern: string, exact: boolean): RegExp {
  const source = pattern
    .replace(/^\\b/, `(?<!${WORD})`)
    .replace(/\\b$/, `(?!${WORD})`)
    .replaceAll("\\w", WORD);
  return new RegExp(source, exact ? "gu" : "giu");
}
