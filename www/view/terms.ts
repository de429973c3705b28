// Finds a query's words in text that is not in the index, such as a title or a live page.

/** The words and "quoted phrases" of a query, as `search` reads it. */
export function queryTerms(query: string): string[] {
  return [...query.matchAll(/"([^"]*)"|(?:[^\s"]|"(?![^"]*"))+/g)]
    .map(([word, phrase]) => (phrase ?? word).trim())
    .filter(Boolean);
}

/** Longer terms are cut to this many code points, which any engine compiles at once. */
const TERM_LENGTH = 200;

/**
 * Where any of `terms` is in `text`, in order. White space is optional, because neighbouring
 * blocks of a page may have none between them.
 */
export function* findTerms(
  text: string,
  terms: readonly string[],
  exact = false,
): Generator<[number, number]> {
  const spellings = new Set(terms.flatMap((term) => [term, term.normalize("NFD")]));
  const source = [...spellings]
    .map((term) => [...term.trim().replace(/\s+/g, " ")].slice(0, TERM_LENGTH))
    .filter((letters) => letters.length)
    .sort((one, other) => other.length - one.length)
    .map((letters) => letters.map(letterSource).join("[\\xad\\u200b]*"))
    .join("|");
  if (!source) return;
  for (const match of text.matchAll(new RegExp(source, exact ? "gu" : "giu"))) {
    yield [match.index, match.index + match[0].length];
  }
}

function letterSource(letter: string): string {
  return letter === " " ? "\\s*" : letter.replace(/[$()*+./?[\\\]^{|}]/, "\\$&");
}
