import type { Method, Operations } from "./engine.ts";
import type { Rehearsed } from "./rehearse.ts";
export interface Backend {
    /** Runs an operation, at once or later. A failure is thrown or rejected accordingly. */
    call<M extends Method>(method: M, args: Parameters<Operations[M]>, signal?: AbortSignal): ReturnType<Operations[M]> | Promise<ReturnType<Operations[M]>>;
    /** Has the engine's own thread rehearse, which in the caller's thread goes through `index`. */
    rehearse(index: Rehearsed): void;
    close(): void;
}
/**
 * Starts an engine. The worker loads while the module compiles.
 * @param stop Aborts if the opening fails, which ends the worker.
 */
export declare function startBackend(module: Promise<WebAssembly.Module>, worker: boolean, stop: AbortSignal): Promise<Backend>;
