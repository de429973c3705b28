export { createEngine } from "../engine.ts";
export { rehearse } from "../rehearse.ts";
export { defaultWasm, startWorker } from "./beside.ts";
