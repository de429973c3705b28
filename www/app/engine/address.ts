// Finds the page that a pasted address leads to, however the site ends its addresses.

import type { PageEntry, Version } from "../../client/index.ts";

const ORIGIN = /^([a-z][a-z\d+.-]*:)?\/\/[^/]*/;

/** An address's path, from its root, decoded and in lower case. */
function pathOf(address: string): string {
  const path = address
    .toLowerCase()
    .replace(/[?#].*/s, "")
    .replace(ORIGIN, "")
    .replace(/^\/?/, "/");
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path;
  }
}

/** What `a/index.html`, `a/`, `a.html` and `a` share. It is empty for the root. */
function stemOf(path: string): string {
  return path.replace(/(\/index)?\.html?$|\/(index)?$/, "");
}

/** The pages that account for most of the address's end. One that it spells out comes first. */
export function atAddress(
  pages: PageEntry[],
  versions: readonly Version[],
  address: string,
): PageEntry[] {
  if (!address.includes("/")) return [];
  const typed = pathOf(address);
  const stem = stemOf(typed);
  const folders = versions
    .flatMap(({ url, aliases }) => (url ? [url, ...aliases] : []))
    .map((folder) => stemOf(pathOf(folder)));
  const folderOf = (path: string): string => folders.find((each) => path.endsWith(each)) ?? "";
  const siteOf = (path: string): string => path.slice(0, path.length - folderOf(path).length);

  const fit = ({ path, url }: PageEntry): number => {
    const rooted = `/${path.toLowerCase()}`;
    const [own, published] = [stemOf(rooted), stemOf(pathOf(url))];
    // The home page's empty stem ends every address, so the rest must be the site or a version.
    if (!own) return Number(Boolean(folderOf(stem)) || stem === siteOf(published));
    const end = [own, published].find((each) => each && stem.endsWith(each));
    return end ? 2 * end.length + Number(typed.endsWith(rooted)) : 0;
  };
  const fits = pages.map((page) => ({ page, fit: fit(page) })).filter((each) => each.fit);
  fits.sort((one, other) => other.fit - one.fit);
  const best = fits[0]?.fit ?? 0;
  return fits.filter((each) => each.fit >> 1 === best >> 1).map(({ page }) => page);
}
