// One corpus's index, with its texts and what is typed into it.

import { hashFile } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import type { Product } from "../product.ts";
import { type Collection, fromIndex } from "../truth/collection.ts";
import { fromGit } from "../truth/git.ts";
import { type Typing, typing } from "./typing.ts";

export interface Session extends Typing {
  corpus: Corpus;
  file: string;
  collection: Collection;
  /** Changes when the collection's texts do. */
  stamp: string;
}

/** A history's texts come from git. A site's are those that the builder read out of its HTML. */
export async function sessionOf(product: Product, corpus: Corpus): Promise<Session> {
  const file = await product.index(corpus);
  const isHistory = corpus.kind === "history";
  const collection = isHistory ? fromGit(corpus.folder) : await product.withIndex(file, fromIndex);
  const stamp = isHistory ? corpus.stamp : hashFile(file);
  return { ...typing(collection), corpus, file, collection, stamp };
}
