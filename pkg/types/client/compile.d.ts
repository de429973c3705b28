import type { OpenOptions } from "./types.ts";
/** @param allEngines Which of the package's two readers to use if none is given. */
export declare function readerModule(given: OpenOptions["wasm"], allEngines: boolean, stop: AbortSignal): Promise<WebAssembly.Module>;
