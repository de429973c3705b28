// The plain alternative to an index: a zstd archive of the distinct text, unpacked and scanned.

import { copyFileSync, writeFileSync } from "node:fs";
import { cached, hashFile } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import type { Product } from "../product.ts";
import { capture } from "../programs.ts";
import { fromIndex, joined } from "../truth/collection.ts";

export const ZSTD = ["zstd", "-19", "--long=27", "--quiet"];

/** A file of every revision once, where Chromium can reach it. A site's are the index's texts. */
export async function distinctText(product: Product, corpus: Corpus): Promise<string> {
  const name = `${corpus.name}.txt`;
  if (corpus.kind === "history") {
    return cached(name, [corpus.stamp], (path) => copyFileSync(corpus.text, path));
  }
  const file = await product.index(corpus);
  return cached(name, [hashFile(file)], async (path) =>
    writeFileSync(path, joined(await product.withIndex(file, fromIndex), "all")),
  );
}

export async function archiveOf(product: Product, corpus: Corpus): Promise<string> {
  const text = await distinctText(product, corpus);
  return cached(`${corpus.name}.zst`, [text], (path) => capture([...ZSTD, text, "-o", path]));
}
