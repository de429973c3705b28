// Puts a generated collection on disk, as version folders or as a git history.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { capture } from "../programs.ts";
import { places } from "../truth/collection.ts";
import type { Generated } from "./generate.ts";

export interface Store {
  add(revision: Generated): void;
  /** Gives the arguments of `revfind build` that name the collection. */
  finish(): string[];
}

export function folderStore(folder: string, versions: number): Store {
  const made = new Set<string>();
  return {
    add({ path, text, versions }) {
      for (const place of places(versions)) {
        const file = join(folder, `1.${place}`, path);
        if (!made.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
        made.add(dirname(file));
        writeFileSync(file, text, "latin1");
      }
    },
    finish: () => [versions === 1 ? join(folder, "1.0") : folder],
  };
}

/** A commit for each version. The whole history is held in memory until `finish`. */
export function gitStore(folder: string, versions: number): Store {
  const commits = Array.from(
    { length: versions },
    (_, place) => `commit refs/heads/main\ncommitter bench <> ${1e9 + place} +0000\ndata 0\n`,
  );
  return {
    add({ path, text, versions }) {
      commits[versions[0]?.[0] ?? 0] += `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`;
    },
    finish() {
      capture(["git", "init", "--quiet", "--initial-branch=main", folder]);
      const input = Buffer.concat(commits.map((commit) => Buffer.from(commit)));
      capture(["git", "-C", folder, "fast-import", "--quiet"], { input });
      return ["--git", folder];
    },
  };
}
