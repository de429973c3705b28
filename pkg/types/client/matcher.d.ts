import type { Place } from "./source.ts";
import type { OpenOptions } from "./types.ts";
/**
 * Makes a function that gives the module. After a failure it tries again.
 * @param index Where the index came from, if from a place.
 */
export declare function matcherLoader(given: OpenOptions["regex"], index: Place | undefined, stop: AbortSignal): () => Promise<WebAssembly.Module>;
