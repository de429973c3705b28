// The two plain scans. They give expected answers, and are the peers that a search is timed against.

interface Text<Pattern> {
  indexOf(pattern: Pattern, from?: number): number;
}

/** Every start of `pattern` in a string or a buffer, overlaps too. */
export function starts<Pattern>(text: Text<NoInfer<Pattern>>, pattern: Pattern): number[] {
  const found = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) found.push(at);
  return found;
}

/** `regex` must be global, and never match an empty string. */
export function countMatches(text: string, regex: RegExp): number {
  let count = 0;
  while (regex.test(text)) count++;
  return count;
}

/** The number of case-blind matches of a word, which is all letters. */
export function countWord(text: string, word: string): number {
  return countMatches(text, new RegExp(word, "gi"));
}

/** Stands for a pattern's offsets in any order: their sum, modulo 2^32. */
export function checksum(offsets: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < offsets.length; at++) sum = (sum + (offsets[at] as number)) | 0;
  return sum >>> 0;
}
