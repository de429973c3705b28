// Loads the index and keeps the view in step with the newest query.
// Each search aborts the one before it, so an old answer never replaces a newer one.

import { type Index, open, type Page, type Results } from "../client/index.ts";
import { fillPicker } from "../view/picker.ts";
import { describeSpans, placeOf } from "../view/versions.ts";
import { answer, type Elsewhere, SEARCH } from "./answer.ts";
import type { Row } from "./rows.ts";
import { linkTo, siteRoot, versionHere } from "./site.ts";
import type { Say } from "./strings.ts";
import type { View } from "./view.ts";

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
  version: string;
  signal: AbortSignal;
  /** How many pages are listed with all their sections. */
  offset: number;
  /** How many more to list at a time. */
  limit: number;
  hasMore: boolean;
};

export class Session {
  readonly rows: Row[] = [];
  /** The version that the reader picked, which overrides the page's own. */
  picked: string | undefined;
  readonly #host: HTMLElement;
  readonly #view: View;
  readonly #say: Say;
  #opening: Promise<Index> | undefined;
  #lifetime = new AbortController();
  #search = new AbortController();
  #listing: Listing | undefined;
  #version = "";

  constructor(host: HTMLElement, view: View, say: Say) {
    this.#host = host;
    this.#view = view;
    this.#say = say;
  }

  /** Shows the answer to what is in the field. Resolves to false if a newer search overtook it. */
  async search(): Promise<boolean> {
    this.#search.abort();
    this.#search = new AbortController();
    const { signal } = this.#search;
    this.#listing = undefined;
    this.#view.list.ariaBusy = "true";
    try {
      const src = this.#host.getAttribute("src");
      if (!src) throw new Error("<revfind-box> needs a src attribute with the index's address.");
      const root = siteRoot(src, this.#host.getAttribute("base"));
      this.#opening ??= this.#load(src);
      const index = await this.#opening;
      signal.throwIfAborted();
      await this.#answer(index, root, signal);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
    if (!signal.aborted) this.#view.list.ariaBusy = null;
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
      (index) => index.close(),
      () => undefined,
    );
    this.#opening = this.#listing = undefined;
    this.rows.length = 0;
    this.#view.showPicker(false);
  }

  /** Searches another version, at the reader's wish. */
  pick(version: string): void {
    this.picked = version;
    void this.search();
  }

  async #fetch(listing: Listing): Promise<void> {
    listing.hasMore = false;
    const { index, query, version, offset, limit, signal } = listing;
    try {
      const results = await index.search(query, { ...SEARCH, version, offset, limit, signal });
      signal.throwIfAborted();
      this.#list(listing, results);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  async #load(src: string): Promise<Index> {
    const view = this.#view;
    const label = this.#say("loading");
    const { signal } = this.#lifetime;
    view.showLoading(label);
    const index = await open(new URL(src, document.baseURI), {
      signal,
      lazy: this.#host.getAttribute("load") !== "whole",
      onProgress({ loaded, total }) {
        if (!signal.aborted) view.showLoading(label, total ? loaded / total : undefined);
      },
    });
    if (!signal.aborted) {
      fillPicker(
        view.picker,
        ["all", this.#say("allVersions")],
        index.versions,
        () => this.#version,
      );
      view.showPicker(index.versions.length > 1);
    }
    return index;
  }

  async #answer(index: Index, root: URL, signal: AbortSignal): Promise<void> {
    const view = this.#view;
    const say = this.#say;
    const beingRead = versionHere(root, index.versions)?.name;
    const asked = this.picked || this.#host.getAttribute("version") || beingRead || index.latest;
    // The index itself decides what an unknown name means.
    const version = index.versions[placeOf(index.versions, asked)]?.name ?? asked;
    this.#version = version;
    if (view.picker.value !== version) view.picker.value = version;

    const query = view.input.value.trim();
    if (!query) return this.#invite();
    const { results, elsewhere } = await answer(index, query, version, signal);
    signal.throwIfAborted();
    this.rows.length = 0;
    if (elsewhere) return this.#pointTo(elsewhere, version);
    if (!results.pages.length) {
      const title = say("noMatch", { query });
      return view.showNotice({ picture: "lens", title, detail: say("noMatchHint") });
    }
    const limit = results.partial ? FIRST_PAGES : SEARCH.limit;
    const listing = {
      index,
      root,
      beingRead,
      query,
      version,
      signal,
      offset: 0,
      limit,
      hasMore: false,
    };
    this.#listing = listing;
    this.#list(listing, results);
    if (results.partial) setTimeout(() => this.#fetch(listing), PAUSE_MS);
  }

  #list(listing: Listing, { pages, total, more, partial, corrected }: Results): void {
    const say = this.#say;
    const rows = pages.flatMap((page) => this.#rowsOf(listing, page));
    const show = listing.offset ? "addResults" : this.rows.length ? "fillOut" : "showResults";
    if (!listing.offset) this.rows.length = 0;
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

  #invite(): void {
    const say = this.#say;
    this.rows.length = 0;
    this.#view.showNotice({ picture: "lens", title: say("empty"), detail: say("emptyHint") });
  }

  #pointTo({ name, older }: Elsewhere, version: string): void {
    const say = this.#say;
    this.#view.showNotice({
      picture: "clock",
      title: say(older ? "lastSeen" : "firstSeen", { version, other: name }),
      actions: [
        [say("searchIn", { version: name }), () => this.pick(name)],
        [say("searchAll"), () => this.pick("all")],
      ],
    });
  }

  #fail(error: unknown): void {
    const { code, message } = error as { code?: string; message?: string };
    if (code === "EMPTY_PATTERN") {
      this.#invite();
      return;
    }
    // Unless the question was at fault, the index or its worker is: start afresh next time.
    if (code !== "UNKNOWN_VERSION" && code !== "LIMIT") this.release();
    this.rows.length = 0;
    this.#view.showNotice({
      picture: "warning",
      title: this.#say("failed"),
      detail: message ?? String(error),
      actions: [[this.#say("retry"), () => this.search()]],
    });
  }
}
