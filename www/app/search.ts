// Keeps the results and the timeline in step with the query and the version.

import { placeOf } from "../view/versions.ts";
import type { Listing } from "./engine/listing.ts";
import type { Tally } from "./engine/worker.ts";
import type { Connection } from "./host.ts";
import { Newest } from "./newest.ts";
import { type Action, failure, notice } from "./panes/notice.ts";
import { Results } from "./panes/results.ts";
import { Timeline } from "./panes/timeline.ts";
import { type Router, START, type State } from "./state.ts";
import { datedName, shortName } from "./words.ts";

/** Counting a common string in every version is the slowest request, so typing goes first. */
const TALLY_DELAY_MS = 80;

export class Search {
  readonly results: Results;
  readonly timeline = new Timeline((version, gesture) => this.pick(version, gesture));
  readonly #router: Router;
  readonly #reopen: () => void;
  readonly #lists = new Newest();
  readonly #tallies = new Newest();
  #connection: Connection | undefined;
  #asked: State | undefined;
  /** The offset of the cards that follow those on show. */
  #next: number | undefined;
  #foundNothing = false;
  #tally: Tally | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(router: Router, focusField: () => void, reopen: () => void) {
    this.#router = router;
    this.#reopen = reopen;
    this.results = new Results(() => this.#next && this.#list(this.#next), focusField);
  }

  /** Searches another version. An open page follows. */
  pick(version: string, gesture?: string): void {
    this.#router.go({ version, at: "", match: 0 }, gesture);
  }

  settled(): Promise<void> {
    return this.#lists.settled();
  }

  update(connection: Connection | undefined): void {
    const { state } = this.#router;
    const before = connection === this.#connection ? this.#asked : undefined;
    this.#connection = connection;
    this.#asked = state;
    if (!before) {
      this.#lists.cancel();
      this.#tallies.cancel();
      this.results.clear();
      this.timeline.show(undefined, []);
    }
    if (!connection) return;
    const isNewQuery = state.q !== before?.q || state.exact !== before.exact;
    if (isNewQuery || state.version !== before.version) {
      this.#list(0);
      this.timeline.select(placeOf(connection.overview.versions, state.version));
    }
    if (isNewQuery) this.#count(connection, state);
    if (state.page !== before?.page) this.results.markOpen(state.page);
  }

  #list(offset: number): void {
    const connection = this.#connection;
    const { state } = this.#router;
    if (!connection) return;
    this.#next = undefined;
    this.#foundNothing = false;
    const query = { text: state.q, exact: state.exact };
    const show = (listing: Listing): void => {
      if (!offset) this.results.clear();
      this.results.add(listing, state, connection.overview.versions);
      this.#next = listing.next;
      this.#foundNothing = this.results.isEmpty && !listing.next;
      this.#explainNothing();
    };
    this.#lists.run(
      () => connection.engine.call((api) => api.list(query, state.version, offset)),
      show,
      (error) => this.#fail(error),
    );
  }

  #count({ engine, overview }: Connection, { q, exact }: State): void {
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
      const { state } = this.#router;
      if (state.q !== q || state.exact !== exact) return undefined;
      return engine.call((api) => api.tally({ text: q, exact }));
    };
    const fail = (error: unknown): void => {
      show(undefined);
      this.#fail(error);
    };
    this.#timer = setTimeout(() => this.#tallies.run(ask, show, fail), q ? TALLY_DELAY_MS : 0);
  }

  #fail(error: unknown): void {
    const { version } = this.#router.state;
    const versions = this.#connection?.overview.versions ?? [];
    const action: Action =
      version !== START.version && placeOf(versions, version) < 0
        ? this.#searchAll()
        : ["Try again", this.#reopen];
    this.#foundNothing = false;
    this.results.clear(failure("The search failed", error, action));
  }

  #searchAll(): Action {
    return ["Search all versions", () => this.pick("all")];
  }

  /** Called when the list or the tally arrives, since the best explanation needs both. */
  #explainNothing(): void {
    if (!this.#foundNothing) return;
    const { q, exact, version } = this.#router.state;
    const versions = this.#connection?.overview.versions ?? [];
    const here = placeOf(versions, version);
    const counts = here < 0 ? [] : (this.#tally?.counts ?? []);
    const older = counts.findLastIndex((count, place) => count > 0 && place < here);
    const seen = older < 0 ? counts.findIndex(Boolean) : older;
    const other = versions[seen];
    if (!other) {
      const actions: Action[] = here < 0 ? [] : [this.#searchAll()];
      if (exact) actions.push(["Ignore case and accents", () => this.#router.go({ exact: false })]);
      const title = q ? `No results for “${q}”` : "This version has no pages";
      this.results.clear(notice("lens", title, "", ...actions));
      return;
    }
    const when = `${older < 0 ? "First" : "Last"} seen in ${datedName(other)}.`;
    const turn = older < 0 ? seen : seen + 1;
    this.results.clear(
      notice(
        "clock",
        `Not in ${shortName(versions[here])}. ${when}`,
        "",
        [`Search ${shortName(other)}`, () => this.pick(other.name)],
        [`See where it ${older < 0 ? "came" : "went"}`, () => this.#showTurn(other.name, turn)],
      ),
    );
  }

  /** Opens the diff in which the string came or went, on a page that has it in `holder`. */
  async #showTurn(holder: string, turn: number): Promise<void> {
    const pattern = this.#tally?.pattern;
    if (!this.#connection || !pattern) return;
    const { engine, overview } = this.#connection;
    const { exact } = this.#router.state;
    try {
      const page = await engine.call((api) => api.holder(pattern, exact, holder));
      const at = overview.versions[turn]?.name;
      if (page && at) this.#router.go({ page, at, from: "", match: 1 });
    } catch (error) {
      this.#fail(error);
    }
  }
}
