// Loads the builder module in Node.

import { readFile } from "node:fs/promises";
import { type Instance, instantiate } from "#glue/builder";
import { packageFile } from "./host.ts";

let compiled: WebAssembly.Module | undefined;

/** A new instance. Its memory is given back when the caller lets go of it. */
export async function loadBuilder(): Promise<Instance> {
  compiled ??= await WebAssembly.compile(await readFile(packageFile("revfind-builder.wasm")));
  return instantiate(compiled);
}
