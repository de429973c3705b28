// One page of the results as the options of the list: its own row, and one for each further section.

import type { Page, Snippet } from "../client/index.ts";
import { type Child, html, icon, marked } from "../view/dom.ts";

const ENTER = "M16 5v4a3 3 0 0 1-3 3H4m3.5-3.5L4 12l3.5 3.5";

export type Row = {
  page: Page;
  snippet: Snippet;
  href: string | undefined;
  /** What only a page's first row says of it: its versions, and the words that it lacks. */
  about?: { range: string; missing: string | undefined };
};

export const part = (name: string): { class: string; part: string } => ({
  class: name,
  part: name,
});

function words(name: string, text: string, ranges: Snippet["ranges"] = []): Child {
  return html("bdi", part(name), ...marked(text, ranges));
}

export function drawRow({ page, snippet, href, about }: Row): HTMLElement {
  const { text, ranges, heading, headingRanges, cutBefore, cutAfter } = snippet;
  const below = heading !== page.title && heading;
  return html(
    "a",
    { ...(about ? part("result") : part("section")), href },
    about && page.trail && words("trail", page.trail.join(" › ")),
    html(
      "span",
      { class: "place" },
      about && words("title", page.title, page.titleRanges),
      about && below && html("span", { class: "step" }, " › "),
      (below || !about) && words("heading", heading ?? page.title, headingRanges),
    ),
    about?.range && words("range", about.range),
    text &&
      html(
        "span",
        { ...part("snippet"), dir: "auto" },
        // The word joiner keeps the ellipsis from having a line to itself.
        cutBefore && "…\u2060",
        ...marked(text, ranges),
        cutAfter && "…",
      ),
    about?.missing && words("missing", about.missing),
    icon(ENTER),
  );
}
