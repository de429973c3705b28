// The small collection that the client's tests share, and indexes made from it.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildIndex, root } from "./site.mjs";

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

/** The frozen split index: its folder, its head's name, and its files as the test server's routes. */
export function splitIndex() {
  const frozen = join(root, "tests/frozen");
  const part = readdirSync(frozen, { recursive: true }).find((name) => name.endsWith(".revpart"));
  const folder = dirname(join(frozen, part));
  const names = readdirSync(folder);
  const routes = names.map((name) => [`/${name}`, readFileSync(join(folder, name))]);
  const head = names.find((name) => name.endsWith(".revfind"));
  return { folder, head, routes: Object.fromEntries(routes) };
}
