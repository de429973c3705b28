// Brings a whole index into an engine of its own.

import { startBackend } from "./backend.ts";
import { readerModule } from "./compile.ts";
import { unlessAborted } from "./error.ts";
import { early, type Loaded, type Loading, load } from "./load.ts";
import { indexOn } from "./methods.ts";
import type { Index, OpenOptions, Source } from "./types.ts";

/** The options of `open`, once they are checked. */
export type Settings = OpenOptions & { worker: boolean };

export async function loadWhole(
  source: Source,
  { signal, onProgress, worker, memory, wasm, languages, regex }: Settings,
  request?: Loading["request"],
): Promise<Loaded> {
  const failure = new AbortController();
  const stop = failure.signal;
  const compact = memory === "compact";
  const start = (again: boolean) => {
    const module = readerModule(again ? undefined : wasm, again || compact, stop);
    return early(startBackend(early(module), worker, stop));
  };
  try {
    const report: Loading["report"] = (progress) => stop.aborted || onProgress?.(progress);
    const loading = load(source, { start, request, compact, languages, regex, report, stop });
    return await unlessAborted(loading, signal);
  } catch (thrown) {
    failure.abort();
    throw thrown;
  }
}

export async function openWhole(...args: Parameters<typeof loadWhole>): Promise<Index> {
  const loaded = await loadWhole(...args);
  const index = indexOn(loaded);
  if (args[1].memory !== "compact") loaded.backend.rehearse(index);
  return index;
}
