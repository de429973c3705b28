// What a reader types: every prefix of seeded words and phrases from the latest version.

import { type Random, seeded } from "../random.ts";
import { type Collection, joined } from "../truth/collection.ts";

/** Of each kind: words as often as they occur, words of the vocabulary, and phrases. */
const DRAWS = 15;

export interface Typing {
  /** The whole words, which scans look for. */
  words: string[];
  warmUp: string;
  queries: string[];
}

export const WORD = /(?<!\p{L})\p{L}{3,20}(?!\p{L})/gu;
export const PHRASE = /(?<!\p{L})\p{L}{2,12}(?: \p{L}{2,12}){1,2}(?!\p{L})/gu;

export function draw(random: Random, items: readonly string[], count: number): string[] {
  return Array.from({ length: count }, () => random.pick(items));
}

export function typing(collection: Collection): Typing {
  const random = seeded("typing");
  const text = joined(collection, "latest");
  const running = text.match(WORD) ?? [];
  const common = draw(random, running, DRAWS);
  const rare = draw(random, [...new Set(running)], DRAWS);
  const phrases = draw(random, text.match(PHRASE) ?? running, DRAWS);

  const typed = common.flatMap((word, at) => [word, rare[at] ?? "", phrases[at] ?? ""]);
  const queries = typed.flatMap((whole) =>
    [...whole.toLowerCase()].map((_, last, letters) => letters.slice(0, last + 1).join("")),
  );
  return { words: [...common, ...rare], warmUp: random.pick(running), queries };
}
