import { type Loaded, type Loading } from "./load.ts";
import type { Index, OpenOptions, Source } from "./types.ts";
/** The options of `open`, once they are checked. */
export type Settings = OpenOptions & {
    worker: boolean;
};
export declare function loadWhole(source: Source, { signal, onProgress, worker, memory, wasm, languages, regex, searchOnly }: Settings, request?: Loading["request"]): Promise<Loaded>;
export declare function openWhole(...args: Parameters<typeof loadWhole>): Promise<Index>;
