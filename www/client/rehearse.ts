// Types a few queries into an index that has just opened, while the reader is not yet typing.
// JavaScript engines compile wasm when it is first called, and optimise it only once it has run for
// a while, so without this a reader's first keystrokes take several times as long. The first
// query also has the latest version's words listed.

import type { Index } from "./types.ts";

export type Rehearsed = Pick<Index, "search" | "info">;

const LOOSE = { loose: true };
const PAUSE_MS = 20;
/** A real query waits at most for one slice. */
const SLICE_MS = 4;
const SLICES = 20;
/** With the others, one query can outlast the whole rehearsal. */
const QUICK_ENGINES = ["parse", "sparse"];
/** About as much as people type. */
const LONGEST_QUERY = 24;

/** It never rejects: whatever fails here fails for the caller's own queries too. */
export async function rehearse(index: Rehearsed): Promise<void> {
  // In Node, a rehearsal must not keep the process alive.
  const pause = () => new Promise((resolve) => Object(setTimeout(resolve, PAUSE_MS)).unref?.());
  try {
    await pause();
    if (!QUICK_ENGINES.includes((await index.info()).engine)) return;
    const { pages } = await index.search("a", LOOSE);
    const words = pages.flatMap(({ snippets }) => snippets[0]?.text.match(/[^\s"“”„]+/g) ?? []);
    for (let slice = 0, turn = 0; slice < SLICES && words.length; slice++) {
      await pause();
      for (const end = performance.now() + SLICE_MS; performance.now() < end; turn++) {
        const phrase = words
          .slice(turn % words.length)
          .slice(0, 4)
          .join(" ");
        await index.search([...phrase].slice(0, 1 + ((7 * turn) % LONGEST_QUERY)).join(""), LOOSE);
      }
    }
  } catch {
    // The index was closed.
  }
}
