import { type Instance } from "#glue/builder";
import { RevfindError } from "../client/error.ts";
/** Keeps Node from reserving some 10 GB of address space around each wasm memory. */
export declare const NO_GUARDS = "--disable-wasm-trap-handler";
/** The module's memory could not be reserved, as under `ulimit -v`. */
export declare class NoAddressSpace extends RevfindError {
    constructor(cause: unknown);
}
/** Whether this process was started with `NO_GUARDS`. */
export declare function hasNoGuards(): boolean;
/** A new instance. Its memory is given back when the caller lets go of it. */
export declare function loadBuilder(): Promise<Instance>;
