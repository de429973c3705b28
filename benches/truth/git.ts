// A history's contents straight from git, sharing no code with the builder.

import type { Spans } from "../../www/client/index.ts";
import { capture } from "../programs.ts";
import type { Collection, Revision } from "./collection.ts";

interface Commit {
  name: string;
  /** The new blob of each changed path; none where it was deleted. */
  changes: Map<string, string | undefined>;
}

const NAME_DIGITS = 12;

function readCommits(repository: string): Commit[] {
  const flags = [
    "--first-parent",
    "-m",
    "--root",
    "--reverse",
    "--raw",
    "--no-abbrev",
    "--no-renames",
  ];
  const log = String(capture(["git", "-C", repository, "log", ...flags, "-z", "--format=%H"]));
  const commits: Commit[] = [];
  const entry = /:\d+ (\d+) \w+ (\w+) \w+\0([^\0]*)\0|(\w+)\0/g;
  for (const [, mode = "", blob, path = "", commit] of log.matchAll(entry)) {
    if (commit) commits.push({ name: commit.slice(0, NAME_DIGITS), changes: new Map() });
    else if (!/(^|\/)\./.test(path))
      commits.at(-1)?.changes.set(path, /^100/.test(mode) ? blob : undefined);
  }
  return commits;
}

/** Each distinct blob of the commits, by its name. */
function readBlobs(repository: string, commits: Commit[]) {
  const names = new Set(
    commits.flatMap(({ changes }) => [...changes.values()].flatMap((b) => b ?? [])),
  );
  const input = [...names].map((name) => `${name}\n`).join("");
  const batch = capture(["git", "-C", repository, "cat-file", "--batch"], { input });
  const blobs = new Map<string | undefined, Buffer>();
  let at = 0;
  for (const name of names) {
    const start = batch.indexOf("\n", at) + 1;
    const end = start + Number(batch.toString("latin1", at, start).split(" ")[2]);
    blobs.set(name, batch.subarray(start, end));
    at = end + 1;
  }
  return blobs;
}

/** A file's text under `--as text`; none if it is binary. Only UTF-8 is understood here. */
function textOf(blob: Buffer | undefined): string | undefined {
  if (!blob || blob.includes(0)) return undefined;
  return new TextDecoder().decode(blob).replace(/\r\n?/g, "\n").normalize();
}

export function fromGit(repository: string): Collection {
  const commits = readCommits(repository);
  const blobs = readBlobs(repository, commits);
  const versions: string[] = [];
  const pages = new Map<string, Map<string, Spans>>();
  /** The span that each present page is in, which every new version lengthens. */
  const present = new Map<string, Spans[number]>();

  for (const { name, changes } of commits) {
    const now = versions.length;
    let isVersion = false;
    for (const [path, blob] of changes) {
      const text = textOf(blobs.get(blob));
      if (present.delete(path) || text !== undefined) isVersion = true;
      if (text === undefined) continue;
      const texts = pages.get(path) ?? new Map<string, Spans>();
      const spans = texts.get(text) ?? [];
      if (spans.at(-1)?.[1] !== now - 1) spans.push([now, now]);
      pages.set(path, texts.set(text, spans));
      present.set(path, spans.at(-1) as Spans[number]);
    }
    if (!isVersion) continue;
    for (const span of present.values()) span[1] = now;
    versions.push(name);
  }

  const revisions = [...pages]
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .flatMap(([path, texts]) =>
      [...texts].map(([text, versions]): Revision => ({ path, title: "", text, versions })),
    );
  return { versions, latest: versions.length - 1, revisions };
}
