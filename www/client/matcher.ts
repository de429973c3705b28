// Gets the module that matches regular expressions, which is fetched when the first one is asked for.

import { readerModule } from "./compile.ts";
import { defaultPiece } from "./runtime/module.ts";
import type { Place } from "./source.ts";
import type { OpenOptions } from "./types.ts";

/** It is gzipped since many hosts would not do that, and since webpack warns of a file of its full size. */
const FILE = "revfind-regex.wasm.gz";

/**
 * Makes a function that gives the module. After a failure it tries again.
 * @param index Where the index came from, if from a place.
 */
export function matcherLoader(
  given: OpenOptions["regex"],
  index: Place | undefined,
  stop: AbortSignal,
): () => Promise<WebAssembly.Module> {
  let loading: Promise<WebAssembly.Module> | undefined;
  return () => {
    loading ??= readerModule(given ?? defaultPiece(FILE, index), false, stop).catch((thrown) => {
      loading = undefined;
      throw thrown;
    });
    return loading;
  };
}
