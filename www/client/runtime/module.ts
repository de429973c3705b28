// The runtime for Node, and for bundlers that follow `new URL`. It holds the engine itself, so an
// index still opens where the worker's file went astray.
//
// A runtime says where the wasm, the worker, the engine and the languages' pieces come from. The
// bundling script puts script.ts, inline.ts or either.ts in the place of this one.

import pieces from "#pieces";
import type { Place } from "../source.ts";

export { createEngine } from "../engine.ts";
export { rehearse } from "../rehearse.ts";
export { defaultWasm, startWorker } from "./beside.ts";

export function defaultPiece(file: string, _index: Place | undefined): Place {
  const url = pieces[file];
  if (!url) throw new Error("the wasm is of another release than the script");
  return url();
}
