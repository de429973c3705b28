// What the box remembers: the searches that led to a page, and the one that each page was left with.

import { keep, recall } from "./storage.ts";

const MOST_RECENT = 5;

/** Several sites may share an origin, so each has its own list. */
const recentKey = (site: URL): string => `revfind recent ${site}`;

/** Newest first. */
export function recentSearches(site: URL): string[] {
  return [recall("localStorage", recentKey(site))].flat().filter((one) => typeof one === "string");
}

export function addRecentSearch(site: URL, query: string): void {
  const queries = new Set([query, ...recentSearches(site)]);
  keep("localStorage", recentKey(site), [...queries].slice(0, MOST_RECENT));
}

export function clearRecentSearches(site: URL): void {
  keep("localStorage", recentKey(site));
}

/** A query, and what the reader picked for it. */
type Search = [query: string, picked: [name: string, value: string][]];

/** By address. `history.state` would be the natural place, but routers take all of it for theirs. */
const pageKey = (): string => `revfind ${location.href}`;

/** The address that Back or Forward last led to. */
let returnedTo: string | undefined;

export function watchHistory(): void {
  const note = (): void => {
    returnedTo = location.href;
  };
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (entry?.type === "back_forward") note();
  addEventListener("popstate", note);
}

export function leaveSearch(search: Search): void {
  keep("sessionStorage", pageKey(), search[0] && search);
}

/** The search that this page was left with, if the reader has come back to it. */
export function searchLeftHere(): Search | undefined {
  return returnedTo === location.href ? recall("sessionStorage", pageKey()) : undefined;
}
