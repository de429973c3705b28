// Indexes files that are in memory, such as a folder dropped on a page. The build holds its thread
// until it is done, so call it in a worker.

import { instantiate } from "#glue/builder";
import { RevfindError } from "../client/error.ts";
import { failure, relay, unpack } from "./convert.ts";
import type { BuildProgress, BuiltIndex } from "./types.ts";

export interface FilesOptions {
  /** The builder module, or where to fetch it. By default it lies beside the page or worker. */
  wasm?: URL | string | WebAssembly.Module;
  onProgress?: (progress: BuildProgress) => void;
}

/** Paths are relative to the folder, with `/`. Versions are detected as for a folder on disk. */
export async function buildFromFiles(
  files: Iterable<{ path: string; bytes: Uint8Array }>,
  { wasm = "revfind-builder.wasm", onProgress }: FilesOptions = {},
): Promise<BuiltIndex> {
  try {
    const builder = await instantiate(wasm instanceof WebAssembly.Module ? wasm : await load(wasm));
    const folder = new builder.Folder();
    for (const { path, bytes } of files) folder.add(path, bytes);
    return unpack(folder.build(relay(onProgress)));
  } catch (thrown) {
    throw failure(thrown);
  }
}

async function load(url: URL | string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) {
    throw new RevfindError("FETCH_FAILED", `cannot fetch ${url}: status ${response.status}`);
  }
  // Not streamed, since some hosts send wasm without its media type.
  return WebAssembly.compile(await response.arrayBuffer());
}
