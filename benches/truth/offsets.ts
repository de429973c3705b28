// The occurrences of many patterns of one length, in one pass over a text (Karp and Rabin).

export interface Digests {
  counts: number[];
  /** The sum of each pattern's offsets, modulo 2^32. */
  sums: number[];
}

const BASE = 0x01000193;
const FILTER_BITS = 20;

export function scanOffsets(text: Uint8Array, patterns: Uint8Array[], length: number): Digests {
  const roll = (hash: number, byte: number) => Math.imul(hash + byte, BASE);
  const slot = (hash: number) => hash >>> (32 - FILTER_BITS);
  const key = (pattern: Uint8Array) => Buffer.from(pattern).toString("latin1");

  const distinct = new Map(patterns.map((bytes) => [key(bytes), { bytes, count: 0, sum: 0 }]));
  const filter = new Uint8Array(1 << FILTER_BITS);
  const slots = new Map<number, { bytes: Uint8Array; count: number; sum: number }[]>();
  for (const entry of distinct.values()) {
    const place = slot(entry.bytes.reduce(roll, 0));
    filter[place] = 1;
    slots.set(place, [...(slots.get(place) ?? []), entry]);
  }

  let leaving = 1;
  for (let step = 0; step < length; step++) leaving = Math.imul(leaving, BASE);
  let hash = text.subarray(0, length - 1).reduce(roll, 0);
  for (let start = 0; start + length <= text.length; start++) {
    hash = roll(hash, text[start + length - 1] as number);
    if (filter[slot(hash)]) {
      for (const entry of slots.get(slot(hash)) ?? []) {
        let same = 0;
        while (same < length && entry.bytes[same] === text[start + same]) same++;
        if (same < length) continue;
        entry.count++;
        entry.sum = (entry.sum + start) | 0;
      }
    }
    hash = (hash - Math.imul(text[start] as number, leaving)) | 0;
  }

  const entries = patterns.flatMap((pattern) => distinct.get(key(pattern)) ?? []);
  return { counts: entries.map(({ count }) => count), sums: entries.map(({ sum }) => sum >>> 0) };
}
