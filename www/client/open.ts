// Opens an index.

import * as check from "./check.ts";
import { aborted } from "./error.ts";
import { openLazily } from "./lazy/open.ts";
import type { Index, OpenOptions, Source } from "./types.ts";
import { openWhole } from "./whole.ts";

/**
 * Opens an index. Each has its own memory, which `close` frees.
 *
 * ```js
 * const index = await open("/revfind/index.revfind");
 * const { pages } = await index.search("borrow checker");
 * ```
 */
export async function open(source: Source, options?: OpenOptions): Promise<Index> {
  const { signal, onProgress, worker, memory, wasm, languages, regex, lazy, searchOnly } =
    check.options(options);
  if (check.signal(signal)?.aborted) throw aborted(signal as AbortSignal);
  if (onProgress != null && typeof onProgress !== "function") {
    throw check.badArgument("onProgress", "a function", onProgress);
  }
  if (memory != null && memory !== "fast" && memory !== "compact") {
    throw check.badArgument("memory", '"fast" or "compact"', memory);
  }
  const useWorker = check.flag("worker", worker, typeof document !== "undefined");
  const files = { wasm, languages, regex };
  const settings = { ...files, signal, onProgress, worker: useWorker, memory, lazy, searchOnly };
  return (check.flag("lazy", lazy) ? openLazily : openWhole)(source, settings);
}
