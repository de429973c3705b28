// Puts a few queries to an index that has just opened, while the reader is not yet typing.
// JavaScript engines optimise only code that has run for a while, and until they have, a query
// takes up to ten times as long.

import type { Index } from "./types.ts";

export type Rehearsed = Pick<Index, "count" | "search" | "info">;

const PAUSE_MS = 20;
/** A real query waits at most for one slice. */
const SLICE_MS = 4;
const SLICES = 20;
/** A small function is optimised only after tens of thousands of calls, so counts come in bursts. */
const BURST = 32;

/** It never rejects: whatever fails here fails for the caller's own queries too. */
export async function rehearse(index: Rehearsed): Promise<void> {
  // In Node, a rehearsal must not keep the process alive.
  const pause = () => new Promise((resolve) => Object(setTimeout(resolve, PAUSE_MS)).unref?.());
  try {
    await pause();
    // With the other engines, one query can outlast the whole rehearsal.
    if ((await index.info()).engine !== "sparse") return;
    const { pages } = await index.search("a");
    // Patterns of several lengths, some of them not ASCII, since each kind takes its own path.
    const text = [...`${pages.map(({ snippets }) => snippets[0]?.text)}`];
    const patterns = text.map((_, at) =>
      text.slice(at, at + (at % 16 ? 2 + (at % 7) : 48)).join(""),
    );
    patterns.unshift("é", "“a”");
    for (let slice = 0, turn = 0; slice < SLICES; slice++) {
      await pause();
      for (const end = performance.now() + SLICE_MS; performance.now() < end; ) {
        const next = () => patterns[turn++ % patterns.length] as string;
        if (slice % 3 === 0) await index.search(`${next()} a`);
        else for (let call = 0; call < BURST; call++) await index.count(next(), { exact: true });
      }
    }
  } catch {
    // The index was closed.
  }
}
