import type { Product } from "#glue/builder";
import { RevfindError } from "../client/error.ts";
import type { BuildProgress, BuiltIndex } from "./types.ts";
/** The callback that the builder takes, for the one that the caller gave. */
export declare function relay(onProgress?: (progress: BuildProgress) => void): (stage: BuildProgress["stage"], done: number, total: number) => void;
export declare function unpack(product: Product): BuiltIndex;
/** The error to reject with, for whatever loading or running the builder threw. */
export declare function failure(thrown: unknown): RevfindError;
