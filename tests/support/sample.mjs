// The small collection that the client's tests share, and indexes made from it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildIndex, revfind, writeFolder } from "./site.mjs";

export const SAMPLE = {
  "1.0/guide.md": "# Guide\n\nCall connect() to begin. The café is open.\n",
  "1.0/old.md": "# Old ways\n\nUse a semaphore.\n",
  "1.1/guide.md": "# Guide\n\nCall connect() to begin. The café is open.\n",
  "2.0/guide.md":
    "# Guide\n\nCall dial() to begin. Then connect() is not needed; connect() is old.\n",
  "2.0/new.md": "# New ways\n\n## Locks\n\nUse a mutex 😀 instead.\n",
};

let file;

/** The path of SAMPLE's index. */
export function sampleIndex() {
  file ??= buildIndex(SAMPLE);
  return file;
}

/** An index split into many parts: its folder, its head's name, and its files as routes. */
export function splitIndex(flags = []) {
  const page = (number) => [`${number}.txt`, `Page ${number} calls connect(). `.repeat(200)];
  const site = writeFolder(Object.fromEntries(Array.from({ length: 7 }, (_, at) => page(at))));
  revfind(["build", site, "--part-size", "4096", ...flags]);
  const folder = join(site, "revfind");
  const routes = readdirSync(folder)
    .filter((name) => /\.rev(find|part)$/.test(name))
    .map((name) => [`/${name}`, readFileSync(join(folder, name))]);
  return { folder, head: "index.revfind", routes: Object.fromEntries(routes) };
}
