// Loads the index and keeps the view in step with the newest query.
// Each search aborts the one before it, so an old answer never replaces a newer one.

import { type Index, open, type Page, type Results } from "../client/index.ts";
import { CLOCK, LENS, WARNING } from "../view/icons.ts";
import { describeSpans } from "../view/versions.ts";
import { answer, type Elsewhere, SEARCH } from "./answer.ts";
import type { RevfindBox } from "./box.ts";
import { addRecentSearch, clearRecentSearches, recentSearches } from "./memory.ts";
import type { Row } from "./rows.ts";
import { Scope, VERSION, type Where } from "./scope.ts";
import { linkTo, siteRoot, versionHere } from "./site.ts";
import type { Say } from "./strings.ts";
import type { Notice, View } from "./view.ts";

/** Further sections are fetched only once the reader has stopped typing for this long. */
const PAUSE_MS = 300;
/** A lazy index lists this many pages at a time, since each costs a fetch or more. */
const FIRST_PAGES = 5;

/** What is on show, and how to get the rest of it. */
type Listing = {
  index: Index;
  root: URL;
  /** The version of the page that the box is on. */
  beingRead: string | undefined;
  query: string;
  where: Where;
  signal: AbortSignal;
  /** How many pages are listed with all their sections. */
  offset: number;
  /** How many more to list at a time. */
  limit: number;
  hasMore: boolean;
};

type Opened = { index: Index; languages: string[] };

export class Session {
  readonly rows: Row[] = [];
  readonly scope: Scope;
  readonly #host: RevfindBox;
  readonly #view: View;
  readonly #say: Say;
  #opening: Promise<Opened> | undefined;
  #isOpened = false;
  /** How much of the index has come, from 0 to 1, where that is known. */
  #share: number | undefined;
  #lifetime = new AbortController();
  #search = new AbortController();
  #listing: Listing | undefined;
  /** The site's folder, as of the last search. */
  #root: URL | undefined;

  constructor(host: RevfindBox, view: View, say: Say) {
    this.#host = host;
    this.#view = view;
    this.#say = say;
    this.scope = new Scope(view);
  }

  /**
   * Shows the answer to what is in the field. Resolves to false if a newer search overtook it.
   * @param isRestart Whether it is the box's own second try.
   */
  async search(isRestart = false): Promise<boolean> {
    const view = this.#view;
    this.#search.abort();
    this.#search = new AbortController();
    const { signal } = this.#search;
    this.#listing = undefined;
    try {
      const src = this.#host.getAttribute("src");
      if (!src) throw new Error("<revfind-box> needs a src attribute with the index's address.");
      const root = siteRoot(src, this.#host.getAttribute("base"));
      this.#root = root;
      const query = view.input.value.trim();
      // Recent searches need no index, and can be chosen while it loads.
      const isAnswered = !query && this.#listRecent(root);
      view.list.ariaBusy = isAnswered ? null : "true";
      if (this.#isOpened) setTimeout(() => this.#sayLoading(), PAUSE_MS);
      else this.#sayLoading();
      this.#opening ??= this.#load(src);
      const { index, languages } = await this.#opening;
      signal.throwIfAborted();

      const beingRead = versionHere(root, index.versions, languages)?.name;
      const where = this.scope.settle(
        this.#host.getAttribute("version") || beingRead || index.latest,
      );
      const paging = { offset: 0, limit: SEARCH.limit, hasMore: false };
      if (query) await this.#answer({ index, root, beingRead, query, where, signal, ...paging });
      else if (!isAnswered) this.#invite();
    } catch (error) {
      if (!signal.aborted) await this.#fail(error, isRestart);
    }
    if (!signal.aborted) view.list.ariaBusy = null;
    return !signal.aborted;
  }

  /** Adds the next results to the list, if there are any. */
  async extend(): Promise<void> {
    if (this.#listing?.hasMore) await this.#fetch(this.#listing);
  }

  /** Frees the index. The next search loads it again. */
  release(): void {
    this.#search.abort();
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#opening?.then(
      ({ index }) => index.close(),
      () => undefined,
    );
    this.#opening = this.#listing = this.#share = undefined;
    this.#isOpened = false;
    this.rows.length = 0;
    this.#view.list.ariaBusy = null;
    this.scope.offer(this.#say, { versions: [], filters: {} });
  }

  /** Searches again with another version or filter, at the reader's wish. */
  pick(name: string, value: string): void {
    this.scope.picked.set(name, value);
    void this.search();
  }

  /** Counts the query on show among the recent searches. */
  remember(): void {
    if (this.#listing) addRecentSearch(this.#listing.root, this.#listing.query);
  }

  forget(): void {
    if (this.#root) clearRecentSearches(this.#root);
  }

  async #fetch(listing: Listing): Promise<void> {
    listing.hasMore = false;
    const { index, query, where, offset, limit, signal } = listing;
    try {
      const results = await index.search(query, { ...SEARCH, ...where, offset, limit, signal });
      signal.throwIfAborted();
      this.#list(listing, results);
    } catch (error) {
      if (!signal.aborted) await this.#fail(error);
    }
  }

  /** Results that are on show fade instead. */
  #sayLoading(): void {
    const view = this.#view;
    if (!view.list.ariaBusy || this.rows.length) return;
    // A download that has ended is not what is being waited for.
    view.showLoading(
      this.#say("loading"),
      this.#share === 1 && this.#isOpened ? undefined : this.#share,
    );
  }

  async #load(src: string): Promise<Opened> {
    const { signal } = this.#lifetime;
    const index = await open(new URL(src, document.baseURI), {
      signal,
      lazy: this.#host.getAttribute("load") !== "whole",
      searchOnly: true,
      // A lazy index also reports once it is open, while a search waits for the whole of it.
      onProgress: ({ loaded, total }) => {
        if (signal.aborted) return;
        this.#share = total ? loaded / total : undefined;
        this.#sayLoading();
      },
    });
    const filters = await index.filters();
    if (!signal.aborted) {
      this.#isOpened = true;
      this.scope.offer(this.#say, { versions: index.versions, filters });
    }
    return { index, languages: filters.lang ?? [] };
  }

  async #answer(listing: Listing): Promise<void> {
    const { index, query, where, signal } = listing;
    const { results, elsewhere } = await answer(index, query, where, signal);
    signal.throwIfAborted();
    this.rows.length = 0;
    if (elsewhere) return this.#pointTo(elsewhere, where.version);
    if (!results.pages.length) return this.#sayNoMatch(listing);
    this.#listing = listing;
    this.#list(listing, results);
    if (!results.partial) return;
    listing.limit = FIRST_PAGES;
    setTimeout(() => this.#fetch(listing), PAUSE_MS);
  }

  #list(listing: Listing, { pages, total, more, partial, corrected }: Results): void {
    const say = this.#say;
    // Quick results have a row each. They get their further sections only if that moves none in use.
    if (!listing.offset && !this.#view.isInUse()) this.rows.length = 0;
    const show = this.rows.length ? "addResults" : "showResults";
    const added = pages.slice(listing.offset ? 0 : this.rows.length);
    const rows = added.flatMap((page) => this.#rowsOf(listing, page));
    this.rows.push(...rows);
    if (!partial) {
      listing.offset += pages.length;
      listing.hasMore = more || listing.offset < total;
    }
    const count = `${total}${more ? "+" : ""}`;
    const summary = corrected
      ? say("corrected", { query: corrected })
      : say(count === "1" ? "onePage" : "pages", { count });
    this.#view[show](summary, rows);
  }

  #rowsOf({ index: { versions }, root, beingRead }: Listing, page: Page): Row[] {
    const range = describeSpans(
      versions.length > 1 ? page.versions : [],
      (place) => versions[place]?.name ?? "",
      (first, last) => this.#say("range", { first, last }),
    );
    const missing = page.missing && this.#say("missing", { words: page.missing.join(", ") });
    return page.snippets.map((snippet, place) => ({
      page,
      snippet,
      href: linkTo(snippet, root, page.version === beingRead),
      ...(place === 0 && { about: { range, missing } }),
    }));
  }

  /** Shows the recent searches, and says whether there are any. */
  #listRecent(root: URL): boolean {
    const queries = recentSearches(root);
    if (!queries.length) return false;
    this.rows.length = 0;
    this.#view.showRecent(this.#say("recent"), queries, (query) => this.#host.show(query));
    return true;
  }

  #invite(): void {
    const say = this.#say;
    this.rows.length = 0;
    this.#view.showNotice({ picture: LENS, title: say("empty"), detail: say("emptyHint") });
  }

  #sayNoMatch({ query, where }: Listing): void {
    const say = this.#say;
    const widen = (): void => {
      this.scope.liftFilters();
      void this.search();
    };
    this.#view.showNotice({
      picture: LENS,
      title: say("noMatch", { query }),
      detail: say("noMatchHint"),
      actions: Object.keys(where.filter).length ? [[say("clearFilters"), widen]] : [],
    });
  }

  #pointTo({ name, older }: Elsewhere, version: string): void {
    const say = this.#say;
    this.#view.showNotice({
      picture: CLOCK,
      title: say(older ? "lastSeen" : "firstSeen", { version, other: name }),
      actions: [
        [say("searchIn", { version: name }), () => this.pick(VERSION, name)],
        [say("searchAll"), () => this.pick(VERSION, "all")],
      ],
    });
  }

  async #fail(error: unknown, isRestart = false): Promise<unknown> {
    const { code = "", message } = error as { code?: string; message?: string };
    if (code === "EMPTY_PATTERN") return this.#invite();
    const wasOpened = this.#isOpened;
    // Unless the question or the network was at fault, the index or its worker is: start afresh.
    if (!(wasOpened && /UNKNOWN_VERSION|LIMIT|FETCH_FAILED/.test(code))) this.release();
    // A deploy may have replaced a lazy index.
    if (wasOpened && code === "DAMAGED" && !isRestart) return this.search(true);
    if (!this.#listing) this.rows.length = 0;
    const notice: Notice = {
      picture: WARNING,
      title: this.#say("failed"),
      detail: message ?? String(error),
      actions: [[this.#say("retry"), () => this.search()]],
    };
    return this.#view.showNotice(notice, this.rows.length > 0);
  }
}
