// Reads the shape of a corpus folder. A history is a git repository NAME beside NAME.txt, its
// distinct file contents joined. Any other folder in it is a built site.

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { hash, listFiles } from "./cache.ts";
import { chosen } from "./flags.ts";
import { capture } from "./programs.ts";

interface Folder {
  name: string;
  folder: string;
  /** Changes when the contents do. */
  stamp: string;
}

export interface History extends Folder {
  kind: "history";
  /** The path of NAME.txt. */
  text: string;
}

export interface Site extends Folder {
  kind: "site";
}

export type Corpus = History | Site;

function corpusAt(folder: string): Corpus {
  const name = basename(folder);
  if (!existsSync(join(folder, ".git"))) {
    return { kind: "site", name, folder, stamp: hash(JSON.stringify(listFiles(folder))) };
  }
  const text = `${folder}.txt`;
  if (!existsSync(text)) {
    throw new Error(`${folder} is a repository, but ${text} with its distinct contents is missing`);
  }
  const head = capture(["git", "-C", folder, "rev-parse", "HEAD"]);
  const stamp = hash(head + JSON.stringify(listFiles(text)));
  return { kind: "history", name, folder, text, stamp };
}

/** `wanted` is the list that `--corpora` gives. */
export function findCorpora(top: string, wanted: string | undefined): Corpus[] {
  if (!existsSync(top)) throw new Error(`${top} does not exist`);
  const names = readdirSync(top)
    .filter((name) => !name.startsWith(".") && statSync(join(top, name)).isDirectory())
    .sort();
  if (names.length === 0) throw new Error(`${top} holds no history and no site`);
  return chosen("corpora", wanted, names).map((name) => corpusAt(join(top, name)));
}
