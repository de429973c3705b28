// Loads the builder module in Node.

import { readFile } from "node:fs/promises";
import { type Instance, instantiate } from "#glue/builder";
import { RevfindError, reason } from "../client/error.ts";
import { packageFile } from "./host.ts";

/** Keeps Node from reserving some 10 GB of address space around each wasm memory. */
export const NO_GUARDS = "--disable-wasm-trap-handler";

/** The module's memory could not be reserved, as under `ulimit -v`. */
export class NoAddressSpace extends RevfindError {
  constructor(cause: unknown) {
    const flag = `run Node 20.15 or later with NODE_OPTIONS=${NO_GUARDS}`;
    const remedy = `raise the limit on virtual memory (ulimit -v)${hasNoGuards() ? "" : `, or ${flag}`}`;
    super("WASM_FAILED", `Node cannot reserve memory (${reason(cause)}); ${remedy}`, { cause });
  }
}

/** Whether this process was started with `NO_GUARDS`. */
export function hasNoGuards(): boolean {
  return [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(NO_GUARDS);
}

let compiled: WebAssembly.Module | undefined;

/** A new instance. Its memory is given back when the caller lets go of it. */
export async function loadBuilder(): Promise<Instance> {
  compiled ??= await WebAssembly.compile(await readFile(packageFile("revfind-builder.wasm")));
  try {
    return await instantiate(compiled);
  } catch (thrown) {
    throw thrown instanceof RangeError ? new NoAddressSpace(thrown) : thrown;
  }
}
