// The runtime for Node, and for bundlers that follow `new URL`. It holds the engine itself, so an
// index still opens where the worker's file went astray.
//
// A runtime says where the wasm, the worker and the engine come from. The bundling script puts
// script.ts or inline.ts in the place of this one.

export { createEngine } from "../engine.ts";
export { rehearse } from "../rehearse.ts";
export { defaultWasm, startWorker } from "./beside.ts";
