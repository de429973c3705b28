// Every word that the box shows or speaks. A `{name}` in a string is filled in.

import type { Translation } from "./translation.ts";

export const ENGLISH = {
  label: "Search",
  placeholder: "Search the docs",
  close: "Close",
  clear: "Clear",
  version: "Version",
  allVersions: "All versions",
  range: "{first} to {last}",
  empty: "Find a word, part of a name, or symbols",
  emptyHint: "Put “quotes” around words to keep them together.",
  loading: "Loading search…",
  onePage: "1 page",
  pages: "{count} pages",
  corrected: "Showing results for “{query}”",
  missing: "Without {words}",
  noMatch: "No results for “{query}”",
  noMatchHint: "Check the spelling, or try fewer words.",
  lastSeen: "Not in {version}. Last seen in {other}.",
  firstSeen: "Not in {version}. First seen in {other}.",
  searchIn: "Search {version}",
  searchAll: "Search all versions",
  failed: "Search is not available",
  retry: "Try again",
  keyMove: "move",
  keyOpen: "open",
  keyClose: "close",
  recent: "Recent searches",
  clearRecent: "Clear history",
  language: "Language",
  all: "All",
  clearFilters: "Clear filters",
  clearHighlights: "Clear highlights",
};

/** The box's words, any of which can be replaced through its `strings`. */
export type Strings = typeof ENGLISH;

export type Say = (key: keyof Strings, values?: Record<string, string>) => string;

/** A site's own words come first, then those of the page's language, then the English. */
export function sayer(replaced: Partial<Strings>, translation: Translation | undefined): Say {
  return (key, values = {}) => {
    const form = () =>
      new Intl.PluralRules(translation?.tag).select(parseInt(`${values.count}`, 10));
    const translated =
      key === "onePage" || key === "pages"
        ? (translation?.pages[form()] ?? translation?.pages.other)
        : translation?.[key];
    return String(replaced[key] ?? translated ?? ENGLISH[key]).replace(
      /\{(\w+)\}/g,
      (whole, name: string) => values[name] ?? whole,
    );
  };
}
