import type { Place } from "../source.ts";
export { createEngine } from "../engine.ts";
export { rehearse } from "../rehearse.ts";
export { defaultWasm, startWorker } from "./beside.ts";
export declare function defaultPiece(file: string, _index: Place | undefined): Place;
