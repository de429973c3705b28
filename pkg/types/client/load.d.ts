import type { Backend } from "./backend.ts";
import type { OpenOptions, Progress, Source, Version } from "./types.ts";
export interface Loading {
    /** Starts an engine. `again` says that the first could not read the index. */
    start(again: boolean): Promise<Backend>;
    compact: boolean;
    languages: OpenOptions["languages"];
    report(progress: Progress): void;
    /** Aborts once the opening has failed or been cancelled. */
    stop: AbortSignal;
}
/** Lets a promise fail before anything awaits it, or without anything ever doing so. */
export declare function early<T>(promise: Promise<T>): Promise<T>;
/** The index is requested at once, while the wasm and the worker still load. */
export declare function load(source: Source, { start, compact, languages, report, stop }: Loading): Promise<{
    backend: Backend;
    versions: Version[];
    latest: string;
}>;
