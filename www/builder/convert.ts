// Converts what goes into and comes out of the builder module, in a browser and in Node alike.

import type { Product } from "#glue/builder";
import { type ErrorCode, RevfindError, reason } from "../client/error.ts";
import type { BuildProgress, BuiltIndex } from "./types.ts";

/** The callback that the builder takes, for the one that the caller gave. */
export function relay(onProgress?: (progress: BuildProgress) => void) {
  return (stage: BuildProgress["stage"], done: number, total: number): void =>
    onProgress?.(total ? { stage, done, total } : { stage, done });
}

export function unpack(product: Product): BuiltIndex {
  const bytes = product.bytes as Uint8Array<ArrayBuffer>;
  const built = { bytes, summary: JSON.parse(product.summary) };
  product.free();
  return built;
}

/** The error to reject with, for whatever loading or running the builder threw. */
export function failure(thrown: unknown): RevfindError {
  if (thrown instanceof RevfindError) return thrown;
  // The builder's own errors carry a code. Node's do too, but with a system call beside it.
  if (thrown instanceof Error && "code" in thrown && !("syscall" in thrown)) {
    return new RevfindError(thrown.code as ErrorCode, thrown.message);
  }
  const message =
    thrown instanceof WebAssembly.RuntimeError
      ? `the wasm module stopped (${thrown.message}), most likely for lack of memory`
      : `the wasm module cannot run: ${reason(thrown)}`;
  return new RevfindError("WASM_FAILED", message, { cause: thrown });
}
