// The plain alternative to an index: a zstd archive that is unpacked and scanned.

import { readFileSync } from "node:fs";
import { cached } from "../cache.ts";
import type { History } from "../corpora.ts";
import { capture } from "../programs.ts";
import { starts } from "../truth/scan.ts";

const ZSTD = ["zstd", "-19", "--long=27", "--quiet"];

export function archiveOf({ name, stamp, text }: History): Promise<string> {
  return cached(`${name}.zst`, [stamp], (path) => capture([...ZSTD, text, "-o", path]));
}

export function archivedBytes(text: string): number {
  return capture(ZSTD, { input: text }).length;
}

/** The milliseconds to find each pattern's offsets with `Buffer.indexOf`, which is native code. */
export function scanTimes(history: History, patterns: Buffer[]): number[] {
  const text = readFileSync(history.text);
  return patterns.map((pattern) => {
    const start = performance.now();
    starts(text, pattern);
    return performance.now() - start;
  });
}
