import type { Translation } from "./translation.ts";
export declare const ENGLISH: {
    label: string;
    placeholder: string;
    close: string;
    clear: string;
    version: string;
    allVersions: string;
    range: string;
    empty: string;
    emptyHint: string;
    loading: string;
    onePage: string;
    pages: string;
    corrected: string;
    missing: string;
    noMatch: string;
    noMatchHint: string;
    lastSeen: string;
    firstSeen: string;
    searchIn: string;
    searchAll: string;
    failed: string;
    retry: string;
    keyMove: string;
    keyOpen: string;
    keyClose: string;
    recent: string;
    clearRecent: string;
    language: string;
    all: string;
    clearFilters: string;
    clearHighlights: string;
};
/** The box's words, any of which can be replaced through its `strings`. */
export type Strings = typeof ENGLISH;
export type Say = (key: keyof Strings, values?: Record<string, string>) => string;
/** A site's own words come first, then those of the page's language, then the English. */
export declare function sayer(replaced: Partial<Strings>, translation: Translation | undefined): Say;
