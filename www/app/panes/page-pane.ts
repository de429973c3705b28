// The open page. It decides what to fetch for the state, and where to scroll when that arrives.

import { fill, html } from "../../view/dom.ts";
import { placeOf } from "../../view/versions.ts";
import type { PageView } from "../engine/page.ts";
import type { Connection } from "../host.ts";
import { Newest } from "../newest.ts";
import { NO_PAGE, type Router, type State } from "../state.ts";
import { shortName } from "../words.ts";
import { failure, notice } from "./notice.ts";
import { PageBar } from "./page-bar.ts";
import { firstAbove } from "./rows.ts";
import { Scroller } from "./scroller.ts";

/** A line that the reader was at in one version, and its distance from the top of the pane. */
type Anchor = { place: number; line: number; offset: number };

/** Prose gets the reading font; anything else may be laid out in columns. */
const PROSE = /(\.(x?html?|md|mdx|markdown)|\/)$/i;

export class PagePane {
  readonly node = html("section", { class: "page", "aria-label": "Page", hidden: true });
  readonly #router: Router;
  readonly #bar: PageBar;
  readonly #scroller = new Scroller();
  readonly #notice = html("div");
  readonly #requests = new Newest();
  #connection: Connection | undefined;
  #asked: { key: string; state: State } | undefined;
  #shown: { view: PageView; state: State } | undefined;
  #current = -1;
  /** Whether the diff's folds are open. */
  #whole = false;
  /** It holds while `scrollTop` does, so sliding through many versions does not drift. */
  #kept: { anchor: Anchor; scrollTop: number } | undefined;

  constructor(router: Router) {
    this.#router = router;
    this.#bar = new PageBar(router, (by) => this.step(by));
    this.node.append(this.#bar.node, this.#notice, this.#scroller.node);
    this.#scroller.node.addEventListener("click", ({ target }) => {
      if (!(target as Element).closest(".fold")) return;
      this.#whole = true;
      this.#scroller.node.focus({ preventScroll: true });
      router.amend({ match: 0 });
    });
  }

  /** Moves to the next or previous match, round the ends. */
  step(by: number): void {
    const count = this.#shown?.view.sheet.matches.starts.length;
    if (!count) return;
    this.#router.amend({ match: ((this.#current + by + count) % count) + 1 });
  }

  update(connection: Connection | undefined): void {
    const { state } = this.#router;
    const { page: path, q, exact, from } = state;
    if (connection !== this.#connection || !path) this.#reset();
    this.#connection = connection;
    this.node.hidden = !path;
    if (!connection || !path) return;

    if (path !== this.#asked?.state.page || from === undefined) this.#whole = false;
    const request = { path, at: state.at || state.version, from, whole: this.#whole };
    const key = JSON.stringify([request, q, exact]);
    const before = this.#asked;
    this.#asked = { key, state };
    if (key === before?.key) {
      if (state.match && state !== before.state) this.#select(state.match - 1, true);
      return;
    }

    const isSamePage = path === this.#shown?.state.page;
    const place = placeOf(connection.overview.versions, request.at);
    if (isSamePage && place >= 0) this.#bar.slider.setPlace(place);
    const anchor = isSamePage ? this.#anchor() : undefined;
    this.node.ariaBusy = "true";
    this.#requests.run(
      () => connection.engine.call((api) => api.page({ text: q, exact }, { ...request, anchor })),
      (view) => this.#show(view, state, anchor, key === this.#asked?.key),
      (error) => this.#fail(error),
      isSamePage && q === before?.state.q,
    );
  }

  #reset(): void {
    this.#requests.cancel();
    this.#asked = this.#shown = this.#kept = undefined;
    this.#scroller.show(undefined);
    this.#bar.node.hidden = this.#scroller.node.hidden = true;
    fill(this.#notice);
  }

  #anchor(): Anchor | undefined {
    if (this.#kept && Math.abs(this.#kept.scrollTop - this.#scroller.node.scrollTop) < 2) {
      return this.#kept.anchor;
    }
    const view = this.#shown?.view;
    const spot = this.#scroller.spot();
    const line = spot && view?.sheet.lines[spot.row];
    return view && spot && line ? { place: view.place, line, offset: spot.offset } : undefined;
  }

  #show(view: PageView, state: State, anchor: Anchor | undefined, isNewest: boolean): void {
    const versions = this.#connection?.overview.versions ?? [];
    const before = this.#shown?.state;
    const { sheet } = view;
    this.#shown = { view, state };
    if (state.page !== before?.page) this.#bar.setPage(view, versions);
    if (isNewest) this.#bar.slider.setPlace(view.place);
    this.#bar.setView(state.page, view, versions);
    this.#bar.node.hidden = false;
    this.node.ariaBusy = String(!isNewest);
    this.#explainIfEmpty(view, shortName(versions[view.place]));
    this.#scroller.node.classList.toggle("prose", PROSE.test(state.page));
    this.#scroller.show(sheet);

    const isNewQuery = state.q !== before?.q || state.exact !== before.exact;
    if (anchor && view.line && !state.match) {
      // Of the rows that share the line, the last is the line itself and not what it replaced.
      const last = Math.max(firstAbove(sheet.lines, view.line) - 1, 0);
      const row = sheet.oldLines ? last : Math.min(firstAbove(sheet.lines, view.line - 1), last);
      this.#scroller.scrollTo({ row, offset: anchor.offset });
      const next = firstAbove(sheet.matches.ends, sheet.starts[row] ?? 0);
      this.#select(isNewQuery && next === sheet.matches.ends.length ? 0 : next, isNewQuery);
      if (!isNewQuery) this.#kept = { anchor, scrollTop: this.#scroller.node.scrollTop };
    } else {
      this.#scroller.node.scrollTop = 0;
      this.#select(Math.max(state.match - 1, 0), true);
    }
    // Where the page covers the list, the link that was followed has gone.
    const focused = document.activeElement;
    const isLost =
      !focused || focused === document.body || getComputedStyle(focused).visibility === "hidden";
    if (!before && isLost) this.#bar.title.focus({ preventScroll: true });
  }

  #select(match: number, reveal: boolean): void {
    if (!this.#shown) return;
    const { view, state } = this.#shown;
    this.#current = Math.min(match, view.sheet.matches.starts.length - 1);
    this.#kept = undefined;
    this.#scroller.setCurrent(this.#current, reveal);
    this.#bar.setMatch(this.#current, state.q ? view.matchCount : undefined);
  }

  #explainIfEmpty({ sheet, stretches, place, diff }: PageView, version: string): void {
    const exists = stretches.some(([first, last]) => first <= place && place <= last);
    const isEmpty = !sheet.kinds.length;
    const title = exists ? "This page is empty" : `This page is not in ${version}`;
    const isSame = diff && !diff.added && !diff.removed;
    this.#scroller.node.hidden = isEmpty;
    if (isEmpty) fill(this.#notice, notice("page", title));
    else
      fill(this.#notice, isSame && html("p", { class: "remark" }, "The two texts are the same."));
  }

  #fail(error: unknown): void {
    this.#reset();
    this.node.ariaBusy = "false";
    const close = () => this.#router.go(NO_PAGE);
    fill(this.#notice, failure("This page cannot be shown", error, ["Back to the results", close]));
  }
}
