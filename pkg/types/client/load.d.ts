import type { Backend } from "./backend.ts";
import { matcherLoader } from "./matcher.ts";
import { openPlace, type Place } from "./source.ts";
import type { OpenOptions, Progress, Source, Version } from "./types.ts";
export interface Loading {
    /** Starts an engine. `again` says that the first could not read the index. */
    start(again: boolean): Promise<Backend>;
    /** Requests the index file, if the source is a place. */
    request?: typeof openPlace | undefined;
    compact: boolean;
    languages: OpenOptions["languages"];
    regex: OpenOptions["regex"];
    report(progress: Progress): void;
    /** Aborts once the opening has failed or been cancelled. */
    stop: AbortSignal;
}
export interface Loaded {
    backend: Backend;
    versions: Version[];
    latest: string;
    matcher: ReturnType<typeof matcherLoader>;
}
/** Runs `work` on one file, and adds its name to a failure. */
export declare function naming<T>(file: Place | undefined, stop: AbortSignal, work: () => T | Promise<T>): Promise<T>;
/** Lets a promise fail before anything awaits it, or without anything ever doing so. */
export declare function early<T>(promise: Promise<T>): Promise<T>;
/** The index is requested at once, while the wasm and the worker still load. */
export declare function load(source: Source, { start, request, compact, languages, regex, report, stop }: Loading): Promise<Loaded>;
