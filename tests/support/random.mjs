// Seeded random choices, so that a failing property test fails the same way again.

export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;

  /** A whole number from 0 to `bound - 1`, by xorshift. */
  function below(bound) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  }

  const pick = (items) => items[below(items.length)];
  const bytes = (length, kinds = 256) => Uint8Array.from({ length }, () => below(kinds));
  return { below, pick, bytes };
}
