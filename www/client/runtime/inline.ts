// The runtime with the wasm and the worker inside it: for a self-contained page, and for bundlers
// that would leave the two files behind.

import wasm from "#embedded/wasm";
import worker from "#embedded/worker";
import { RevfindError } from "../error.ts";
import { WORKER_NAME } from "../protocol.ts";
import { type Place, sibling } from "../source.ts";

export { createEngine } from "../engine.ts";
export { rehearse } from "../rehearse.ts";

/** The embedded reader is the one with every engine. */
export function defaultWasm(): Uint8Array {
  return Uint8Array.from(atob(wasm), (byte) => byte.charCodeAt(0));
}

/** The pieces are too many to embed. `revfind build` writes an index's own beside it. */
export function defaultPiece(file: string, index: Place | undefined): Place {
  const place = sibling(index, file);
  if (place) return place;
  const advice = `pass it as the ${file.includes("regex") ? "regex" : "languages"} option`;
  throw new RevfindError(
    "WASM_FAILED",
    `the index has no folder in which to find ${file}; ${advice}`,
  );
}

let script: string | undefined;

export function startWorker(): Worker {
  script ??= URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  // A classic worker, because a page opened from file:// may start no module worker.
  return new Worker(script, { name: WORKER_NAME });
}
