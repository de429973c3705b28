// Builds a MiniSearch index with each distinct revision as a document. It keeps no text, so it
// gives no snippets, and it is both smaller and quicker than one that could.

import { writeFileSync } from "node:fs";
import MiniSearch from "minisearch";
import { cached } from "../cache.ts";
import manifest from "../package.json" with { type: "json" };
import { MINISEARCH_OPTIONS } from "../probe/keystrokes.ts";
import { type Scope, within } from "../truth/collection.ts";
import type { Session } from "../workload/session.ts";

export function minisearchIndex(session: Session, scope: Scope): Promise<string> {
  const name = `${session.corpus.name}-${scope}.minisearch`;
  return cached(name, [session.stamp, manifest.dependencies.minisearch], (file) => {
    const index = new MiniSearch(MINISEARCH_OPTIONS);
    within(session.collection, scope).forEach(({ path, title, text }, id) => {
      index.add({ id, path, title, text });
    });
    writeFileSync(file, JSON.stringify(index));
  });
}
