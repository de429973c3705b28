// Draws the cards of the lists: a page with its matches, a changed page, or a version.

import type { Spans, Version } from "../../client/index.ts";
import { type Child, html, marked } from "../../view/dom.ts";
import { describeSpans, placeOf } from "../../view/versions.ts";
import type { ChangedPage } from "../engine/changed-pages.ts";
import type { End } from "../engine/life.ts";
import type { Card, Found } from "../engine/listing.ts";
import { changesIn, linkTo, NO_PAGE, type State } from "../state.ts";
import { day, fullName, isCommit, moment, shortName } from "../versions.ts";
import { counted, number } from "../words.ts";
import { versionLine } from "./version-line.ts";

type Versions = readonly Version[];

const CHANGES = { added: "Added", removed: "Removed", changed: "Changed", moved: "Moved" };

const row = (...children: Child[]): HTMLElement => html("span", {}, ...children);
const aside = (words: string): HTMLElement => html("bdi", { class: "path", title: words }, words);

export function pageCard(card: Card, state: State, versions: Versions): HTMLElement {
  const { path, title, titleRanges = [], missing, end, found } = card;
  const link = (match: number): string =>
    linkTo({ ...state, ...NO_PAGE, page: path, at: found?.version ?? "", match });
  const hasRange = found && versions.length > 1 && found.versions.length > 0;
  const head = html(
    "a",
    { class: "card-head", href: link(found?.excerpts.length ? 1 : 0), "data-path": path },
    row(
      html("bdi", { class: "title" }, ...marked(title, titleRanges)),
      end && ending(end, versions),
      found && found.count > 0 && count(found),
    ),
    row(title !== path && aside(path), hasRange && range(found.versions, versions)),
    ...(end ? whereabouts(end) : []),
    missing && row(aside(`Without ${missing.join(", ")}`)),
    found && share(found, versions),
  );
  const excerpts = (found?.excerpts ?? []).map(({ text, ranges, line, match }) =>
    html(
      "a",
      { class: "excerpt", href: link(match + 1) },
      html("span", { class: "line" }, ...(line ? [unseen("Line "), String(line)] : [])),
      html("span", { dir: "auto" }, ...marked(text, ranges)),
    ),
  );
  return html("li", { class: found ? "card" : "card bare" }, head, ...excerpts);
}

/** It opens the page's diff between the two versions that the state compares. */
export function changeCard({ path, title, change, from }: ChangedPage, state: State): HTMLElement {
  const href = linkTo({ ...state, ...NO_PAGE, page: path, at: state.changes, from: state.since });
  const head = html(
    "a",
    { class: "card-head", href, "data-path": path },
    row(
      html("bdi", { class: "title" }, title),
      html("span", { class: `badge is-${change}` }, CHANGES[change]),
    ),
    title !== path && row(aside(path)),
    from && row(aside(`from ${from}`)),
  );
  return html("li", { class: "card bare" }, head);
}

/** It leads to the pages that the version changed. */
export function versionCard(version: Version, state: State): HTMLElement {
  const href = linkTo({ ...state, ...changesIn(version.name) });
  const link = html("a", { class: "link", href }, "What it changed");
  return html("li", { class: "version-card" }, versionLine(version), link);
}

function unseen(words: string): HTMLElement {
  return html("span", { class: "unseen" }, words);
}

function ending({ place, to }: End, versions: Versions): HTMLElement {
  const word = ["Deleted", "Moved"][to.length] ?? "Split";
  const title = `${word} in ${fullName(versions[place])}`;
  return html("span", { class: `badge ${to.length ? "is-moved" : "is-removed"}`, title }, word);
}

function whereabouts({ to }: End): HTMLElement[] {
  const lead = to.length > 1 ? "Split into" : "Moved to";
  return to.map((path, at) => row(aside(`${at ? "and" : lead} ${path}`)));
}

/** Commits go by their dates: a span's last commit did nothing to the page, so is not named. */
function range(spans: Spans, versions: Versions): HTMLElement {
  const name = (place: number): string => {
    const version = versions[place];
    return (isCommit(version) && day(version)) || shortName(version);
  };
  const describe = (by: (place: number) => string): string =>
    describeSpans(spans, by, (first, last) => (first === last ? first : `${first} to ${last}`));
  const inFull = (place: number): string =>
    (isCommit(versions[place]) && moment(versions[place])) || name(place);
  return html("bdi", { class: "range", title: `Matches in ${describe(inFull)}` }, describe(name));
}

function count({ count, overall }: Found): HTMLElement {
  return html("span", { class: "count" }, counted(overall?.count ?? count, "match", "matches"));
}

/** Where the count is of several revisions, says how many the excerpts' own revision has. */
function share({ count, overall, version }: Found, versions: Versions): Child {
  if (!overall || overall.revisions < 2) return undefined;
  const shown = versions[placeOf(versions, version)];
  const which = isCommit(shown) ? "the one shown" : shortName(shown);
  const words = `In ${number(overall.revisions)} revisions, with ${number(count)} in ${which}`;
  return row(html("bdi", { class: "path share" }, words));
}
