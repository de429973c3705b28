// The list of pages that match, or of all pages when nothing is typed. It grows as it is scrolled.

import type { Spans, Version } from "../../client/index.ts";
import { type Child, fill, html, marked } from "../../view/dom.ts";
import { describeSpans } from "../../view/versions.ts";
import type { Card, Listing } from "../engine/listing.ts";
import { linkTo, NO_PAGE, type State } from "../state.ts";
import { counted, datedName, number, shortName } from "../words.ts";

export class Results {
  readonly #summary = html("p", { class: "summary", role: "status" });
  readonly #list = html("ol", { class: "cards" });
  readonly #notice = html("div");
  readonly node = html(
    "nav",
    { class: "results", "aria-label": "Results" },
    this.#summary,
    this.#list,
    this.#notice,
  );
  readonly #end: IntersectionObserver;
  #openPage = "";

  /** `onEnd` is called when the list's end comes near, and `onTop` on moving up out of it. */
  constructor(onEnd: () => void, onTop: () => void) {
    this.#end = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && onEnd(),
      { root: this.node, rootMargin: "400px" },
    );
    this.#list.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
      event.preventDefault();
      const links = [...this.#list.querySelectorAll("a")];
      const to =
        links.indexOf(event.target as HTMLAnchorElement) + (event.key === "ArrowUp" ? -1 : 1);
      if (to < 0) onTop();
      else links[to]?.focus();
    });
  }

  get isEmpty(): boolean {
    return !this.#list.firstChild;
  }

  firstLink(): HTMLAnchorElement | null {
    return this.#list.querySelector("a");
  }

  /** The link to the open page, to which the focus returns when that page is closed. */
  currentLink(): HTMLElement | null {
    return this.#list.querySelector("[aria-current]");
  }

  /** Empties the list, and shows `notice` in its place. */
  clear(notice?: Child): void {
    this.#end.disconnect();
    if (!this.isEmpty) this.node.scrollTop = 0;
    fill(this.#list);
    fill(this.#summary);
    fill(this.#notice, notice);
  }

  add(listing: Listing, state: State, versions: readonly Version[]): void {
    const { meaning, cards, total, roughly, next } = listing;
    this.#list.append(...cards.map((each) => card(each, state, versions)));
    const listed = this.#list.childElementCount;
    const isRough = roughly && next !== undefined;
    const count = next === undefined ? listed : Math.max(total, listed);
    const pages = isRough ? `${number(count)}+ pages` : counted(count, "page");
    const reading = meaning.corrected
      ? ` for “${meaning.corrected}”, since nothing has “${state.q.trim()}”`
      : !meaning.isString && " with these words, in any order or form";
    fill(this.#summary, listed > 0 && pages, listed > 0 && reading);
    this.markOpen(this.#openPage);
    this.#end.disconnect();
    if (next !== undefined) this.#end.observe(this.#notice);
  }

  markOpen(path: string): void {
    this.#openPage = path;
    for (const link of this.#list.querySelectorAll<HTMLElement>(".card-head")) {
      link.ariaCurrent = link.dataset.path === path ? "page" : null;
    }
  }
}

function card(
  { path, title, titleRanges = [], missing, found }: Card,
  state: State,
  versions: readonly Version[],
): HTMLElement {
  const link = (match: number): string =>
    linkTo({ ...state, ...NO_PAGE, page: path, at: found?.version ?? "", match });
  const head = html(
    "a",
    { class: "card-head", href: link(found?.count ? 1 : 0), "data-path": path },
    html(
      "span",
      {},
      html("bdi", { class: "title" }, ...marked(title, titleRanges)),
      found && found.count > 0 && count(found.count, found.version, versions),
    ),
    html(
      "span",
      {},
      title !== path && html("bdi", { class: "path" }, path),
      found && versions.length > 1 && range(found.versions, versions),
    ),
    missing && html("span", {}, html("bdi", { class: "path" }, `Without ${missing.join(", ")}`)),
  );
  const excerpts = (found?.excerpts ?? []).map(({ text, ranges, line, match }) =>
    html(
      "a",
      { class: "excerpt", href: link(match + 1) },
      html("span", { class: "line" }, html("span", { class: "unseen" }, "Line "), String(line)),
      html("span", { dir: "auto" }, ...marked(text, ranges)),
    ),
  );
  return html("li", { class: found ? "card" : "card bare" }, head, ...excerpts);
}

function range(spans: Spans, versions: readonly Version[]): HTMLElement {
  const words = (name: typeof shortName): string =>
    describeSpans(
      spans,
      (place) => name(versions[place]),
      (first, last) => `${first} to ${last}`,
    );
  return html("bdi", { class: "range", title: words(datedName) }, words(shortName));
}

function count(matches: number, name: string, versions: readonly Version[]): HTMLElement {
  const version = shortName(versions.find((each) => each.name === name));
  const words = counted(matches, "match", "matches");
  return html("span", { class: "count", title: `${words} in ${version}` }, words);
}
