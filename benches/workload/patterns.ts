// The patterns that count and locate are timed on, as Pizza&Chili files, with their answers.

import { isUtf8 } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { cached, hash, remembered } from "../cache.ts";
import type { History } from "../corpora.ts";
import { seeded } from "../random.ts";
import { checksum, starts } from "../truth/scan.ts";

export const PATTERNS = 1000;
export const LENGTHS = [8, 16, 64, 512];
const MOST_DRAWS = 100 * PATTERNS;

export interface PatternSet {
  length: number;
  patterns: Buffer[];
  file: string;
  /** Each pattern's number of occurrences, and the checksum of their offsets. */
  counts: number[];
  sums: number[];
}

export function writePatterns(path: string, patterns: Buffer[]): void {
  const header = `# number=${patterns.length} length=${patterns[0]?.length} file=text forbidden=\n`;
  writeFileSync(path, Buffer.concat([Buffer.from(header), ...patterns]));
}

/** A frequent pattern is drawn many times, and scanned for once. */
function scanFor(text: Buffer, patterns: Buffer[]): Pick<PatternSet, "counts" | "sums"> {
  const known = new Map<string, { count: number; sum: number }>();
  const found = patterns.map((pattern) => {
    let digest = known.get(String(pattern));
    if (!digest) {
      const offsets = starts(text, pattern);
      digest = { count: offsets.length, sum: checksum(offsets) };
      known.set(String(pattern), digest);
    }
    return digest;
  });
  return { counts: found.map(({ count }) => count), sums: found.map(({ sum }) => sum) };
}

/** From uniform positions. One that cuts a character is drawn again, since `count` takes a string. */
export async function samplePatterns(history: History, length: number): Promise<PatternSet> {
  const text = readFileSync(history.text);
  const random = seeded(`patterns of ${length}`);
  const patterns: Buffer[] = [];
  for (let draws = 0; patterns.length < PATTERNS; draws++) {
    if (draws === MOST_DRAWS) throw new Error(`${history.text} has no ${length} bytes of UTF-8`);
    const start = random.below(text.length - length + 1);
    const pattern = text.subarray(start, start + length);
    if (pattern.length === length && isUtf8(pattern)) patterns.push(pattern);
  }
  const name = `${history.name}-${length}`;
  const inputs = [history.stamp, hash(Buffer.concat(patterns))];
  const file = await cached(`${name}.patterns`, inputs, (path) => writePatterns(path, patterns));
  const digests = await remembered(name, inputs, () => scanFor(text, patterns));
  return { length, patterns, file, ...digests };
}
