// Relates the index to the site around the box: where results link, and which version is being read.

import type { Snippet, Version } from "../client/index.ts";
import { placeOf } from "../view/versions.ts";
import { primarySubtag } from "./page.ts";

/** `url` made absolute, unless following it could run code. */
function safeUrl(url: string, base: string | URL): URL | undefined {
  try {
    const resolved = new URL(url, base);
    const { protocol } = resolved;
    return /^https?:$/.test(protocol) || protocol === location.protocol ? resolved : undefined;
  } catch {
    return undefined;
  }
}

/** The folder that result urls are relative to: `base`, else the parent of `src`'s folder. */
export function siteRoot(src: string, base: string | null): URL {
  const root = safeUrl(
    base ?? "..",
    base === null ? new URL(src, document.baseURI) : document.baseURI,
  );
  if (!root) throw new Error(`Results cannot link to ${base ?? src}. Set base to a web address.`);
  if (base && !root.pathname.endsWith("/")) root.pathname += "/";
  return root;
}

/**
 * The version that this page belongs to, if its address tells. A version's url is its folder in one
 * language only, so folders that are named for any of the `languages` do not count.
 */
export function versionHere(
  root: URL,
  versions: readonly Version[],
  languages: string[],
): Version | undefined {
  const folders = ({ pathname }: URL | Location): string[] =>
    pathname
      .split("/")
      .map(decode)
      .filter(
        (name) =>
          name && (!languages.includes(primarySubtag(name)) || placeOf(versions, name) >= 0),
      );
  // Without trailing slashes, a version's front page lies beside its folder, as `1.0.html`.
  const here = folders(location).map((name) => name.replace(/\.html$/, ""));
  let best: Version[] = [];
  let depth = 0;
  let home: URL | undefined;
  let path: string[] = [];
  for (const [place, version] of versions.entries()) {
    // All the commits of a history have the same folder.
    if (version.url !== versions[place - 1]?.url) {
      home = safeUrl(version.url, root);
      path = folders(home ?? root);
    }
    if (home?.origin !== location.origin) continue;
    const inside = path.every(
      (name, at) =>
        name === here[at] || (name === version.name && version.aliases.includes(here[at] ?? "")),
    );
    if (!inside || path.length < depth) continue;
    if (path.length > depth) best = [];
    best.push(version);
    depth = path.length;
  }
  if (best.length === 1) return best[0];
  // Versions that share a folder are named further down the path, as in Antora. So are those under
  // a folder that no url has: another component, or a language by another name, such as `cn/`.
  const candidates = best.length ? best : versions;
  for (const folder of here.slice(depth || folders(root).length)) {
    const named = candidates[placeOf(candidates, folder)];
    if (named) return named;
  }
  return undefined;
}

export function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Where a row leads: to the heading above its snippet. */
export function linkTo(snippet: Snippet, root: URL, isBeingRead: boolean): string | undefined {
  const url = safeUrl(snippet.url, root);
  // Another version's pages may have no box to highlight them, so the browser is asked to. Not
  // for words of a heading, which it would find in the table of contents first.
  return !url || isBeingRead || snippet.headingRanges ? url?.href : withTextFragment(url, snippet);
}

/**
 * `url` with a text fragment, so that the browser itself marks the snippet's first match.
 * Browsers match whole words only, so the match is widened to the white space around it.
 */
function withTextFragment(url: URL, { text, ranges: [range] }: Snippet): string {
  if (!range) return url.href;
  const before = /(?:\s(\S+) )?(\S*)$/.exec(text.slice(0, range[0]));
  const after = /^(\S*)(?: (\S+) )?/.exec(text.slice(range[1]));
  const [, prefix, head = ""] = before ?? [];
  const [, tail = "", suffix] = after ?? [];
  const quote = (part: string): string => encodeURIComponent(part).replaceAll("-", "%2D");
  const directive = [
    prefix && `${quote(prefix)}-`,
    quote(head + text.slice(...range) + tail),
    suffix && `-${quote(suffix)}`,
  ];
  return `${url.href}${url.hash ? "" : "#"}:~:text=${directive.filter(Boolean).join()}`;
}
