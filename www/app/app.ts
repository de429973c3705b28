// Puts the panes together, opens the index that the state names, and hands each change to them.

import { fill, html } from "../view/dom.ts";
import { Comparison } from "./comparison.ts";
import { Completion } from "./completion.ts";
import type { Overview } from "./engine/worker.ts";
import { type Connection, connect, type Host } from "./host.ts";
import { Shelf } from "./keep/shelf.ts";
import { Library } from "./panes/library.ts";
import { failure, notice, Waiting } from "./panes/notice.ts";
import { PagePane } from "./panes/page-pane.ts";
import { toastRegion } from "./panes/toast.ts";
import { Toolbar } from "./panes/toolbar.ts";
import { Search } from "./search.ts";
import { NO_CHANGES, NO_PAGE, Router } from "./state.ts";
import { counted, size } from "./words.ts";

/** Where one pane fills the window. It matches the width in layout.css. */
const NARROW = matchMedia("(max-width: 52rem)");

export class App {
  readonly #host: Host;
  readonly #shelf = new Shelf();
  readonly #router = new Router(() => this.#update());
  readonly #library: Library;
  readonly #toolbar: Toolbar;
  readonly #search = new Search(this.#router, {
    focusField: () => this.#toolbar.input.focus(),
    reopen: () => this.#open(),
    askAgain: () => this.#askAgain(),
  });
  readonly #comparison = new Comparison(this.#router);
  readonly #completion = new Completion();
  readonly #page = new PagePane(this.#router);
  readonly #welcome = html("div", { class: "welcome" });
  readonly #main = html("main");
  #connection: Connection | undefined;
  /** The latest try at opening an index. An earlier one that ends later is dropped. */
  #opening: { index: string } | undefined;
  #opened = Promise.resolve();

  constructor(host: Host) {
    this.#host = host;
    const router = this.#router;
    this.#library = new Library(host, this.#shelf, router);
    this.#toolbar = new Toolbar(router, {
      type: (q) =>
        router.go({ q, match: 0, ...NO_CHANGES, ...(NARROW.matches && NO_PAGE) }, "typing"),
      pick: (version) => this.#search.pick(version),
      enter: (backwards) => void this.#enter(backwards),
      down: () => this.#list().results.firstLink()?.focus(),
      compare: () => this.#comparison.toggle(),
      showIndexes: () => this.#library.show(),
    });
    // Not `focus()`, which would lay the page out within this same task.
    this.#toolbar.input.autofocus = !NARROW.matches && !router.state.page;
    document.body.append(
      this.#toolbar.node,
      this.#main,
      this.#completion.node,
      this.#library.node,
      toastRegion,
    );

    const index = location.hash ? "" : this.#shelf.lastUsed;
    if (index) router.amend({ index });
    else this.#update();
  }

  /** The list that stands beside the page. */
  #list(): Search | Comparison {
    return this.#router.state.changes ? this.#comparison : this.#search;
  }

  #update(): void {
    const { index, q, page, changes } = this.#router.state;
    if (index !== this.#opening?.index) {
      this.#open();
      return;
    }
    document.title = [page, q, index || "revfind"].filter(Boolean).join(" · ");
    const { node: results } = this.#search.results;
    const { node: changed } = this.#comparison.results;
    const holder = [this.#page.node, results, changed].find((pane) =>
      pane.matches(":focus-within"),
    );
    const link = this.#list().results.currentLink();
    this.#main.classList.toggle("reading", Boolean(page));
    this.#toolbar.update();
    this.#search.update(this.#connection);
    this.#comparison.update(this.#connection);
    this.#page.update(this.#connection);
    results.hidden = Boolean(changes);
    if (!changes) changed.remove();
    else if (!changed.isConnected) results.after(changed);
    if (holder && (holder.hidden || !holder.isConnected)) {
      const start = changes ? this.#comparison.title : this.#toolbar.input;
      (link?.isConnected ? link : start).focus({ preventScroll: true });
    }
  }

  #askAgain(): void {
    this.#connection &&= { ...this.#connection };
    this.#update();
  }

  #open(): void {
    this.#opened = this.#load();
  }

  async #load(): Promise<void> {
    const { index } = this.#router.state;
    const opening = { index };
    this.#opening = opening;
    const closing = this.#connection;
    this.#connection = undefined;
    const waiting = new Waiting("Loading the index…");
    fill(this.#main, waiting.node);
    this.#toolbar.setVersions([]);
    this.#update();
    this.#completion.cancel();
    closing?.engine.stop();

    try {
      const bytes = index ? await this.#shelf.take(index) : this.#host.index;
      const connection = await connect(this.#host, bytes, ({ loaded, total }) =>
        waiting.advance(loaded, total),
      );
      if (opening === this.#opening) this.#use(connection);
      else connection.engine.stop();
    } catch (error) {
      if (opening === this.#opening) this.#fail(error);
      this.#host.onOpened?.(undefined);
    }
  }

  #use(connection: Connection): void {
    const { engine, overview } = connection;
    const { index } = this.#router.state;
    const { results, timeline } = this.#search;
    if (engine !== this.#connection?.engine) {
      fill(this.#main, timeline.node, results.node, this.#welcome, this.#page.node);
    }
    this.#connection = connection;
    this.#shelf.lastUsed = index;
    this.#toolbar.setVersions(overview.versions);
    fill(this.#welcome, welcome(overview));
    this.#update();
    if (overview.isWhole) this.#host.onOpened?.(index ? undefined : overview.files);
    else {
      // What the address asks for has the network to itself first.
      const answered = Promise.all([this.#search.settled(), this.#page.settled()]);
      this.#completion.start(engine, answered, (whole) => this.#use({ engine, overview: whole }));
    }
  }

  #fail(error: unknown): void {
    fill(
      this.#main,
      failure(
        "The index cannot be opened",
        error,
        ["Try again", () => this.#open()],
        ["Choose another index", () => this.#library.show()],
      ),
    );
  }

  async #enter(backwards: boolean): Promise<void> {
    // On a phone the key only puts the keyboard away.
    if (NARROW.matches && matchMedia("(hover: none)").matches) this.#toolbar.input.blur();
    else if (this.#router.state.page) this.#page.step(backwards ? -1 : 1);
    else {
      await this.#opened;
      await this.#list().settled();
      this.#list().results.firstLink()?.click();
    }
  }
}

function welcome({ pages, versions, revisions, bytes }: Overview): HTMLElement {
  return notice(
    "stack",
    `${counted(pages, "page")} in ${counted(versions.length, "version")}`,
    `${counted(revisions, "distinct revision")} in ${size(bytes)}, searched on this device. ` +
      "Type a word, part of a name or some symbols, and choose a page to read it.",
  );
}
