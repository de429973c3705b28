// The small collection that the client's tests share, and indexes made from it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildIndex } from "./site.mjs";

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

/** The files of a folder, as routes under `prefix` for the test server. */
export function routesOf(folder, prefix = "/") {
  const names = readdirSync(folder);
  return Object.fromEntries(names.map((name) => [prefix + name, readFileSync(join(folder, name))]));
}
