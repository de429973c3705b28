// Tells an index file that has a lazy form by its first bytes. docs/format-lazy.md has their layout.

/** Where the first section starts: with its kind, its codec and its length. */
export const SECTION = 20;

export const hasLazyHead = (start: Uint8Array): boolean =>
  start[SECTION] === 128 && start[SECTION + 1] === 1;
