// Keeps the results and the timeline in step with the query and the version.

import { fill } from "../view/dom.ts";
import { placeOf } from "../view/versions.ts";
import type { Listing } from "./engine/listing.ts";
import type { Tally } from "./engine/worker.ts";
import type { Connection } from "./host.ts";
import { Newest } from "./newest.ts";
import { pageCard } from "./panes/cards.ts";
import type { Turn } from "./panes/chart.ts";
import { faultNotice, namedBy, searchedVersion, summaryOf } from "./panes/listing.ts";
import { type Action, awaitingWhole, failure, notice } from "./panes/notice.ts";
import { Results } from "./panes/results.ts";
import { Timeline } from "./panes/timeline.ts";
import { versionLine } from "./panes/version-line.ts";
import { isSameQuery, NO_CHANGES, queryOf, type Router, START, type State } from "./state.ts";
import { datedName, isCommit, shortName } from "./versions.ts";

export type SearchActions = {
  focusField(): void;
  /** Opens the index anew. */
  reopen(): void;
  /** Has every pane repeat its question. */
  askAgain(): void;
};

/** Counting a common string in every version is the slowest request, so typing goes first. */
const TALLY_DELAY_MS = 80;

export class Search {
  readonly results: Results;
  readonly timeline = new Timeline(
    (version, gesture) => this.pick(version, gesture),
    (turn) => void this.#showTurn(turn),
  );
  readonly #router: Router;
  readonly #actions: SearchActions;
  readonly #lists = new Newest();
  readonly #tallies = new Newest();
  #connection: Connection | undefined;
  #asked: State | undefined;
  /** The offset of the cards that follow those on show. */
  #next: number | undefined;
  #foundNothing = false;
  #tally: Tally | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(router: Router, actions: SearchActions) {
    this.#router = router;
    this.#actions = actions;
    const more = () => this.#next && this.#list(this.#next);
    this.results = new Results("Results", more, actions.focusField);
  }

  /** Searches another version. An open page follows. */
  pick(version: string, gesture?: string): void {
    this.#router.go({ version, at: "", match: 0, ...NO_CHANGES }, gesture);
  }

  settled(): Promise<void> {
    return this.#lists.settled();
  }

  update(connection: Connection | undefined): void {
    const { state } = this.#router;
    const before = connection === this.#connection ? this.#asked : undefined;
    if (connection?.engine !== this.#connection?.engine) {
      this.#lists.cancel();
      this.#tallies.cancel();
      this.#replaceWith();
      this.timeline.show(undefined, []);
    }
    this.#connection = connection;
    this.#asked = state;
    if (!connection) return;
    const isNewQuery = !isSameQuery(state, before);
    if (isNewQuery || state.version !== before?.version) {
      this.#list(0);
      this.timeline.select(placeOf(connection.overview.versions, state.version));
    }
    if (isNewQuery) this.#count(connection, state);
    if (state.page !== before?.page) this.results.markOpen(state.page);
  }

  #list(offset: number): void {
    const engine = this.#connection?.engine;
    const state = { ...this.#router.state, ...NO_CHANGES };
    if (!engine) return;
    this.#next = undefined;
    this.#foundNothing = false;
    if (!offset) this.results.markBusy();
    this.#lists.run(
      async () => {
        if (!(await this.#router.isSettledOn(state))) return undefined;
        return engine.call((api) => api.list(queryOf(state), state.version, offset));
      },
      (listing) => {
        const fault = listing?.meaning.fault;
        if (!listing) this.#replaceWith(awaitingWhole());
        else if (fault) this.#replaceWith(faultNotice(fault, this.#actions.askAgain));
        else this.results.keepingFocus(() => this.#show(listing, state, offset));
      },
      (error) => this.#fail(error),
    );
  }

  #show(listing: Listing, state: State, offset: number): void {
    const { results } = this;
    const versions = this.#connection?.overview.versions ?? [];
    if (!offset) {
      results.clear();
      fill(results.head, searchedVersion(state, versions), ...namedBy(listing, state, versions));
    }
    const cards = listing.cards.map((card) => pageCard(card, state, versions));
    this.#next = listing.next;
    results.add(cards, summaryOf(listing, results.length + cards.length), Boolean(listing.next));
    if (results.firstLink() || listing.next) return;
    this.#foundNothing = !listing.isPreview;
    if (listing.isPreview) results.clear(awaitingWhole());
    else this.#explainNothing();
  }

  #replaceWith(notice?: HTMLElement): void {
    this.#foundNothing = false;
    fill(this.results.head);
    this.results.clear(notice);
  }

  #count({ engine, overview }: Connection, state: State): void {
    clearTimeout(this.#timer);
    this.#tallies.cancel();
    this.#tally = undefined;
    this.timeline.node.ariaBusy = "true";
    const show = (tally: Tally | undefined): void => {
      this.#tally = tally;
      this.timeline.node.ariaBusy = "false";
      this.timeline.show(tally, overview.versions);
      this.#explainNothing();
    };
    const ask = async (): Promise<Tally | undefined> => {
      await this.#lists.settled();
      if (!isSameQuery(state, this.#router.state)) return undefined;
      return engine.call((api) => api.tally(queryOf(state)));
    };
    const fail = (error: unknown): void => {
      show(undefined);
      this.#fail(error);
    };
    const delay = state.q ? TALLY_DELAY_MS : 0;
    this.#timer = setTimeout(() => this.#tallies.run(ask, show, fail), delay);
  }

  #fail(error: unknown): void {
    const { version } = this.#router.state;
    const versions = this.#connection?.overview.versions ?? [];
    const action: Action =
      version !== START.version && placeOf(versions, version) < 0
        ? this.#searchAll()
        : ["Try again", this.#actions.reopen];
    this.#replaceWith(failure("The search failed", error, action));
  }

  #searchAll(): Action {
    return ["Search all versions", () => this.pick("all")];
  }

  /** Called when the list or the tally arrives, since the best explanation needs both. */
  #explainNothing(): void {
    if (!this.#foundNothing) return;
    const { q, exact, regex, version } = this.#router.state;
    const versions = this.#connection?.overview.versions ?? [];
    const here = placeOf(versions, version);
    const counts = here < 0 ? [] : (this.#tally?.counts ?? []);
    const older = counts.findLastIndex((count, place) => count > 0 && place < here);
    const came = older < 0;
    const seen = came ? counts.findIndex(Boolean) : older;
    const other = versions[seen];
    if (!other) {
      const actions: Action[] = here < 0 ? [] : [this.#searchAll()];
      const loosen = regex ? "Ignore case" : "Ignore case and accents";
      if (exact) actions.push([loosen, () => this.#router.go({ exact: false })]);
      const title = q ? `No results for “${q}”` : "This version has no pages";
      this.results.clear(notice("lens", title, "", ...actions));
      return;
    }
    const turn = { place: came ? seen : seen + 1, came };
    const which = came ? "First" : "Last";
    // The last commit that held it did nothing to it. The one that took it away is worth naming.
    const [title, detail, search] = isCommit(other)
      ? [
          "Not in this commit",
          versionLine(versions[turn.place], came ? "Came in" : "Went in"),
          `Search where it was ${which.toLowerCase()} seen`,
        ]
      : [
          `Not in ${shortName(versions[here])}. ${which} seen in ${datedName(other)}.`,
          "",
          `Search ${shortName(other)}`,
        ];
    this.results.clear(
      notice(
        "clock",
        title,
        detail,
        [search, () => this.pick(other.name)],
        [`See where it ${came ? "came" : "went"}`, () => this.#showTurn(turn)],
      ),
    );
  }

  /** Opens the diff in which the pattern came or went, on a page that has it on one side. */
  async #showTurn({ place, came }: Turn): Promise<void> {
    if (!this.#connection) return;
    const { engine, overview } = this.#connection;
    const at = overview.versions[place]?.name;
    const holder = overview.versions[came ? place : place - 1]?.name;
    if (!at || !holder) return;
    try {
      const page = await engine.call((api) => api.holder(queryOf(this.#router.state), holder));
      if (page) this.#router.go({ page, at, of: "", from: "", match: 1 });
    } catch (error) {
      this.#fail(error);
    }
  }
}
