// The open page. It decides what to fetch for the state, and where to scroll when that arrives.

import type { Version } from "../../client/index.ts";
import { fill, html } from "../../view/dom.ts";
import { placeOf } from "../../view/versions.ts";
import type { PageView } from "../engine/page.ts";
import type { Connection } from "../host.ts";
import { isPlainKey } from "../keys.ts";
import { Newest } from "../newest.ts";
import { isSameQuery, NO_PAGE, queryOf, type Router, type State } from "../state.ts";
import { datedName, isCommit } from "../versions.ts";
import { awaitingWhole, failure, notice } from "./notice.ts";
import { Outline } from "./outline.ts";
import { PageBar } from "./page-bar.ts";
import { firstAbove } from "./rows.ts";
import { Scroller } from "./scroller.ts";

/** A line that the reader was at in one version, and its distance from the top of the pane. */
type Anchor = { place: number; line: number; offset: number };

export class PagePane {
  readonly node = html("section", { class: "page", "aria-label": "Page", hidden: true });
  readonly #router: Router;
  readonly #bar: PageBar;
  readonly #scroller = new Scroller();
  readonly #outline = new Outline(this.#scroller);
  readonly #notice = html("div");
  readonly #requests = new Newest();
  #connection: Connection | undefined;
  #asked: { key: string; state: State } | undefined;
  #shown: { view: PageView; state: State } | undefined;
  #current = -1;
  /** The change that was last stepped to, or -1. */
  #change = -1;
  /** Whether the diff's folds are open. */
  #whole = false;
  /** It holds while `scrollTop` does, so sliding through many versions does not drift. */
  #kept: { anchor: Anchor; scrollTop: number } | undefined;

  constructor(router: Router) {
    this.#router = router;
    const steps = {
      match: (by: number) => this.step(by),
      change: (by: number) => this.#stepChange(by),
    };
    this.#bar = new PageBar(router, steps, this.#outline.toggle);
    const body = html("div", { class: "page-body" }, this.#outline.node, this.#scroller.node);
    this.node.append(this.#bar.node, this.#notice, body);
    addEventListener("keydown", (event) => {
      if (isPlainKey(event, "n")) this.#stepChange(1);
      if (isPlainKey(event, "p")) this.#stepChange(-1);
    });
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

  /** Moves to the next or previous change of a diff, round the ends. */
  #stepChange(by: number): void {
    const changes = this.#shown?.view.diff?.changes ?? [];
    const top = this.#scroller.topRow();
    const above = changes.filter(([, end]) => end <= top).length;
    // A reader who has scrolled away from the last step goes on from what is in view.
    const next = this.#scroller.isChangeInView() ? this.#change + by : above + Math.min(by, 0);
    const to = (next + changes.length) % changes.length;
    const rows = changes[to];
    if (!rows) return;
    this.#change = to;
    this.#scroller.showChange(rows);
    this.#bar.setChange(to, changes.length);
  }

  /** Resolves when the page that was last asked for is shown. */
  settled(): Promise<void> {
    return this.#requests.settled();
  }

  update(connection: Connection | undefined): void {
    const { state } = this.#router;
    const { page: path, q, from } = state;
    const isRenewed = connection !== this.#connection;
    if (connection?.engine !== this.#connection?.engine || !path) this.#reset();
    this.#connection = connection;
    this.node.hidden = !path;
    if (!connection || !path) return;

    if (path !== this.#asked?.state.page || from === undefined) this.#whole = false;
    const at = state.at || state.version;
    const asListed = at === state.changes && from === state.since;
    const request = { path, at, of: state.of, from, asListed, whole: this.#whole };
    const key = JSON.stringify([request, queryOf(state)]);
    const before = this.#asked;
    this.#asked = { key, state };
    if (key === before?.key && !isRenewed) {
      if (state.match && state !== before.state) this.#select(state.match - 1, true);
      return;
    }

    const isSamePage = path === this.#shown?.state.page;
    const place = placeOf(connection.overview.versions, request.at);
    if (isSamePage && place >= 0) this.#bar.slider.setPlace(place);
    const anchor = isSamePage ? this.#anchor() : undefined;
    this.node.ariaBusy = "true";
    this.#requests.run(
      async () => {
        if (!(await this.#router.isSettledOn(state))) return undefined;
        return connection.engine.call((api) => api.page(queryOf(state), { ...request, anchor }));
      },
      (view) => {
        // The same view, asked for again, stays where the reader has scrolled it.
        const shown = key === before?.key && anchor ? { ...state, match: 0 } : state;
        const isNewest = key === this.#asked?.key && connection === this.#connection;
        if (view) this.#show(view, shown, anchor, isNewest);
        else if (isNewest) this.#replaceWith(awaitingWhole());
      },
      (error) => this.#fail(error),
      isSamePage && q === before?.state.q,
    );
  }

  #reset(): void {
    this.#requests.cancel();
    this.#asked = this.#shown = this.#kept = undefined;
    this.#scroller.show(undefined);
    this.#outline.show(undefined);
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
    if (!this.#connection) return;
    const { overview } = this.#connection;
    const before = this.#shown?.state;
    const hadFocus = this.node.contains(document.activeElement);
    const { sheet } = view;
    const wasAtTop = this.#scroller.node.scrollTop === 0 && anchor?.line === 1;
    this.#shown = { view, state };
    this.#change = -1;
    this.#bar.setView(view, state, overview);
    if (isNewest) this.#bar.slider.setPlace(view.place);
    this.#bar.node.hidden = false;
    this.node.ariaBusy = String(!isNewest);
    this.#explainIfEmpty(view, overview.versions[view.place]);
    this.#scroller.node.classList.toggle("prose", view.isProse);
    this.#scroller.show(sheet);
    this.#outline.show(view);

    const isNewQuery = !isSameQuery(state, before);
    if (anchor && view.line && !state.match) {
      // Of the rows that share the line, the last is the line itself and not what it replaced.
      const last = Math.max(firstAbove(sheet.lines, view.line) - 1, 0);
      const row = sheet.oldLines ? last : Math.min(firstAbove(sheet.lines, view.line - 1), last);
      if (!wasAtTop) this.#scroller.scrollTo({ row, offset: anchor.offset });
      const next = firstAbove(sheet.matches.ends, sheet.starts[row] ?? 0);
      this.#select(isNewQuery && next === sheet.matches.ends.length ? 0 : next, isNewQuery);
      if (!isNewQuery) this.#kept = { anchor, scrollTop: this.#scroller.node.scrollTop };
    } else {
      this.#scroller.node.scrollTop = 0;
      this.#select(Math.max(state.match - 1, 0), true);
    }
    // The link that was followed has gone if it was in the bar, or if the page covers the list.
    const focused = document.activeElement;
    const isLost =
      !focused || focused === document.body || getComputedStyle(focused).visibility === "hidden";
    if ((!before || hadFocus) && isLost) this.#bar.title.focus({ preventScroll: true });
  }

  #select(match: number, reveal: boolean): void {
    if (!this.#shown) return;
    const { view, state } = this.#shown;
    this.#current = Math.min(match, view.sheet.matches.starts.length - 1);
    this.#kept = undefined;
    this.#scroller.setCurrent(this.#current, reveal);
    this.#bar.setMatch(this.#current, state.q ? view.matchCount : undefined);
  }

  #explainIfEmpty({ sheet, shown, diff }: PageView, version: Version | undefined): void {
    const isEmpty = !sheet.kinds.length;
    const where = isCommit(version) ? "there at this point" : `in ${datedName(version)}`;
    const title = shown ? "This page is empty" : `This page is not ${where}`;
    const isSame = diff && !diff.added && !diff.removed;
    this.#scroller.node.hidden = isEmpty;
    if (isEmpty) fill(this.#notice, notice("file", title));
    else
      fill(this.#notice, isSame && html("p", { class: "remark" }, "The two texts are the same."));
  }

  #replaceWith(notice: HTMLElement): void {
    this.#reset();
    this.node.ariaBusy = "false";
    fill(this.#notice, notice);
  }

  #fail(error: unknown): void {
    const close = () => this.#router.go(NO_PAGE);
    this.#replaceWith(failure("This page cannot be shown", error, ["Back to the results", close]));
  }
}
