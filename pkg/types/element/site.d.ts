import type { Snippet, Version } from "../client/index.ts";
/** The folder that result urls are relative to: `base`, else the parent of `src`'s folder. */
export declare function siteRoot(src: string, base: string | null): URL;
/**
 * The version that this page belongs to, if its address tells. A version's url is its folder in one
 * language only, so folders that are named for any of the `languages` do not count.
 */
export declare function versionHere(root: URL, versions: readonly Version[], languages: string[]): Version | undefined;
export declare function decode(part: string): string;
/** Where a row leads: to the heading above its snippet. */
export declare function linkTo(snippet: Snippet, root: URL, isBeingRead: boolean): string | undefined;
