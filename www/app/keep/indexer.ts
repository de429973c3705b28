// The worker that turns a folder into an index. It is ended afterwards, to free the builder's memory.

import { expose, transfer } from "comlink";
import { buildFromFiles } from "../../builder/index.ts";
import type { BuildSummary } from "../../builder/types.ts";
import type { FolderFile } from "./folder.ts";
import type { IndexBytes } from "./shelf.ts";

const indexer = {
  async build(
    files: FolderFile[],
    onProgress: (done: number, total?: number) => void,
  ): Promise<{ bytes: IndexBytes; summary: BuildSummary }> {
    const read = [];
    for (const { path, file } of files) {
      read.push({ path, bytes: new Uint8Array(await file.arrayBuffer()) });
    }
    const { bytes, summary } = await buildFromFiles(read, {
      wasm: new URL("revfind-builder.wasm", location.href),
      onProgress: ({ done, total }) => void onProgress(done, total),
    });
    return transfer({ bytes, summary }, [bytes.buffer]);
  },
};

export type Indexer = typeof indexer;

expose(indexer);
