/** Newest first. */
export declare function recentSearches(site: URL): string[];
export declare function addRecentSearch(site: URL, query: string): void;
export declare function clearRecentSearches(site: URL): void;
/** A query, and what the reader picked for it. */
type Search = [query: string, picked: [name: string, value: string][]];
export declare function watchHistory(): void;
export declare function leaveSearch(search: Search): void;
/** The search that this page was left with, if the reader has come back to it. */
export declare function searchLeftHere(): Search | undefined;
export {};
