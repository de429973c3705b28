// The runtime for a script tag. The engine is in the worker's file, so it is downloaded only once.

import type { Engine } from "../engine.ts";
import { RevfindError, reason } from "../error.ts";
import { workerUrl } from "./beside.ts";

export { defaultWasm, startWorker } from "./beside.ts";

export const defaultPiece = (file: string): URL => new URL(file, import.meta.url);

let failures = 0;
let script: typeof import("../worker.ts");

/** Only for an index whose engine `createEngine` made. */
export const rehearse: typeof script.rehearse = (index) => script.rehearse(index);

export async function createEngine(module: WebAssembly.Module): Promise<Engine> {
  const url = workerUrl();
  // A browser remembers a failed import for as long as the page lives.
  if (failures) url.search = `try=${failures}`;
  script = await import(url.href).catch((cause) => {
    failures++;
    throw new RevfindError("FETCH_FAILED", `cannot load ${workerUrl()}: ${reason(cause)}`);
  });
  return script.createEngine(module);
}
