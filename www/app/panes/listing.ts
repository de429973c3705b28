// Puts a search's answer into words: its summary, what the query names, and a faulty expression.

import type { Version } from "../../client/index.ts";
import { html } from "../../view/dom.ts";
import { placeOf } from "../../view/versions.ts";
import type { Listing } from "../engine/listing.ts";
import type { Fault } from "../engine/query.ts";
import type { State } from "../state.ts";
import { withHash } from "../versions.ts";
import { counted, number } from "../words.ts";
import { pageCard, versionCard } from "./cards.ts";
import { notice } from "./notice.ts";

/** Above matches in the text, no more commits or paths than this are listed. */
const NAMED = 5;

/** `listed` counts the cards on show, these included. */
export function summaryOf(listing: Listing, listed: number): string {
  const { meaning, total, roughly, next, isPreview } = listing;
  if (!listed) return "";
  const count = next === undefined ? listed : Math.max(total, listed);
  const pages = isPreview
    ? "First results"
    : roughly && next !== undefined
      ? `${number(count)}+ pages`
      : counted(count, "page");
  if (meaning.corrected)
    return `${pages} for “${meaning.corrected}”, since nothing has “${meaning.typed}”`;
  return meaning.isPattern ? pages : `${pages} with these words, in any order or form`;
}

/** The version that is searched. */
export function searchedVersion(
  state: State,
  versions: readonly Version[],
): HTMLElement | undefined {
  const version = versions.length > 1 && versions[placeOf(versions, state.version)];
  return version ? html("ul", {}, versionCard(version, state)) : undefined;
}

/** The commits whose hash was typed, and the pages whose path was. */
export function namedBy(
  { byPath = [], cards }: Listing,
  state: State,
  versions: readonly Version[],
): HTMLElement[] {
  const commits = state.regex ? [] : withHash(versions, state.q);
  const pages = cards.length ? byPath.slice(0, NAMED) : byPath;
  const group = (title: string, all: number, items: HTMLElement[]): HTMLElement[] => {
    const some = items.length < all ? `: the first ${number(items.length)}` : "";
    const list = html("ul", { class: "named", "aria-label": title }, ...items);
    return all ? [html("p", { class: "group" }, title + some), list] : [];
  };
  const commitCards = commits.slice(0, NAMED).map((each) => versionCard(each, { ...state, q: "" }));
  const pageCards = pages.map((each) => pageCard(each, state, versions));
  return [
    ...group("With this hash", commits.length, commitCards),
    ...group("With this path", byPath.length, pageCards),
  ];
}

/** Half an expression is what typing one looks like, so that is no alert. */
export function faultNotice({ of, message }: Fault, retry: () => void): HTMLElement {
  if (of === "module") {
    return notice("warning", "Regular expressions could not be loaded", message, [
      "Try again",
      retry,
    ]);
  }
  return html("p", { class: "fault", role: "status" }, message);
}
