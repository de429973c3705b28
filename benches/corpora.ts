// Reads the shape of a corpus folder. A history is a git repository NAME beside NAME.txt, its
// distinct file contents joined. Any other folder in it is a built site.

import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { hash, listFiles } from "./cache.ts";
import { capture } from "./programs.ts";

export interface Corpus {
  name: string;
  folder: string;
  /** Changes when the contents do. */
  stamp: string;
}

export interface History extends Corpus {
  /** The path of NAME.txt. */
  text: string;
}

export interface Corpora {
  histories: History[];
  sites: Corpus[];
}

export function findCorpora(top: string, wanted: string[] | undefined): Corpora {
  if (!existsSync(top)) throw new Error(`${top} does not exist`);
  const names = readdirSync(top)
    .filter((name) => !name.startsWith(".") && statSync(join(top, name)).isDirectory())
    .sort();
  if (names.length === 0) throw new Error(`${top} holds no history and no site`);

  const corpora: Corpora = { histories: [], sites: [] };
  for (const name of wanted ?? names) {
    if (!names.includes(name)) throw new Error(`no corpus "${name}"; try ${names.join(", ")}`);
    const folder = join(top, name);
    const text = `${folder}.txt`;
    if (!existsSync(join(folder, ".git"))) {
      corpora.sites.push({ name, folder, stamp: hash(JSON.stringify(listFiles(folder))) });
    } else if (existsSync(text)) {
      const head = capture(["git", "-C", folder, "rev-parse", "HEAD"]);
      corpora.histories.push({
        name,
        folder,
        text,
        stamp: hash(head + JSON.stringify(listFiles(text))),
      });
    } else {
      throw new Error(
        `${folder} is a repository, but ${text} with its distinct contents is missing`,
      );
    }
  }
  return corpora;
}
