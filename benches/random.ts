// Seeded choices, so that every run and every peer gets the same work.

import { createHash } from "node:crypto";

export interface Random {
  /** A whole number from 0 to `bound - 1`. */
  below(bound: number): number;
  pick<T>(items: readonly T[]): T;
}

/** A Weyl sequence through MurmurHash3's final mix. Each seed gives its own stream. */
export function seeded(seed: string): Random {
  let state = createHash("sha256").update(seed).digest().readInt32LE();
  function below(bound: number): number {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  }
  function pick<T>(items: readonly T[]): T {
    const item = items[below(items.length)];
    if (item === undefined) throw new Error("the corpus has too little text to draw queries from");
    return item;
  }
  return { below, pick };
}
