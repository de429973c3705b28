// A collection as plain strings, which expected answers are scanned from.

import type { Index, Spans } from "../../www/client/index.ts";

export interface Revision {
  path: string;
  /** Empty for a page that has none. */
  title: string;
  text: string;
  versions: Spans;
}

export interface Collection {
  versions: string[];
  /** A place in `versions`. */
  latest: number;
  /** By path, then oldest first. */
  revisions: Revision[];
}

/** The two scopes that a reader searches in. */
export const SCOPES = ["latest", "all"] as const;
export type Scope = (typeof SCOPES)[number];

export function holds(versions: Spans, version: number): boolean {
  return versions.some(([first, last]) => first <= version && version <= last);
}

export function places(versions: Spans): number[] {
  return versions.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, step) => first + step),
  );
}

export function within({ revisions, latest }: Collection, scope: Scope): Revision[] {
  return revisions.filter((revision) => scope === "all" || holds(revision.versions, latest));
}

export function joined(collection: Collection, scope: Scope): string {
  return within(collection, scope)
    .map((revision) => revision.text)
    .join("\n");
}

/** The texts as the builder read them out of HTML or Markdown. */
export async function fromIndex(index: Index): Promise<Collection> {
  const versions = index.versions.map((version) => version.name);
  const titles = new Map<string, Map<string, string>>();
  const revisions: Revision[] = [];
  for (const { path } of await index.pages("all")) {
    for (const spans of await index.revisions(path)) {
      const version = versions[spans[0]?.[0] ?? 0] ?? "";
      if (!titles.has(version)) {
        titles.set(version, new Map((await index.pages(version)).map((p) => [p.path, p.title])));
      }
      const title = titles.get(version)?.get(path) ?? path;
      const text = await index.text(path, version);
      revisions.push({ path, title: title === path ? "" : title, text, versions: spans });
    }
  }
  return { versions, latest: versions.indexOf(index.latest), revisions };
}
