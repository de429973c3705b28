// Queries whose right answers people chose, from NAME.queries.json beside a site.

import { existsSync, readFileSync } from "node:fs";
import type { Site } from "../corpora.ts";

export interface Judged {
  query: string;
  /** Pages by their paths, or entries as `path#anchor`. */
  right: string[];
}

/** A site's sets by name; none if it has no such file. */
export function judgedSets({ folder }: Site): [name: string, queries: Judged[]][] {
  const file = `${folder}.queries.json`;
  return existsSync(file) ? Object.entries<Judged[]>(JSON.parse(readFileSync(file, "utf8"))) : [];
}
