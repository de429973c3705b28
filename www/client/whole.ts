// Brings a whole index into an engine of its own.

import expects from "#expects";
import { startBackend } from "./backend.ts";
import { readerModule } from "./compile.ts";
import { unlessAborted } from "./error.ts";
import { early, type Loaded, type Loading, load } from "./load.ts";
import { indexOn } from "./methods.ts";
import { defaultPiece } from "./runtime/module.ts";
import type { Index, OpenOptions, Source } from "./types.ts";

/** The options of `open`, once they are checked. */
export type Settings = OpenOptions & { worker: boolean };

const BOX_READER = "revfind-box.wasm";

export async function loadWhole(
  source: Source,
  { signal, onProgress, worker, memory, wasm, languages, regex, searchOnly }: Settings,
  request?: Loading["request"],
): Promise<Loaded> {
  const failure = new AbortController();
  const stop = failure.signal;
  const compact = memory === "compact";
  const start = (again: boolean) => {
    const usual = () => readerModule(again ? undefined : wasm, again || compact, stop);
    // A site may publish only the files that the first release had, and so lack the box's reader.
    const module =
      expects === "whole" && searchOnly && !again
        ? readerModule(defaultPiece(BOX_READER, undefined), false, stop).catch(usual)
        : usual();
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
