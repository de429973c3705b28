// Keeps the list of changed pages in step with the two versions that are compared.

import { button, fill, html } from "../view/dom.ts";
import { placeOf } from "../view/versions.ts";
import type { ChangedPages } from "./engine/changed-pages.ts";
import type { Connection } from "./host.ts";
import { Newest } from "./newest.ts";
import { changeCard } from "./panes/cards.ts";
import { picture } from "./panes/icons.ts";
import { awaitingWhole, failure, notice } from "./panes/notice.ts";
import { VersionPicker } from "./panes/picker.ts";
import { Results } from "./panes/results.ts";
import { versionLine } from "./panes/version-line.ts";
import { changesIn, NO_CHANGES, NO_PAGE, type Router, type State } from "./state.ts";
import { counted, number } from "./words.ts";

export class Comparison {
  readonly results = new Results(
    "Changed pages",
    () => this.#next && this.#list(this.#next),
    () => this.#to.node.focus(),
  );
  readonly title = html("h2", { tabindex: -1 }, "Changed pages");
  readonly #from = new VersionPicker("From", (since) => this.#go({ since }), {
    name: "",
    label: "The version before",
  });
  readonly #to = new VersionPicker("To", (changes) => this.#go({ changes }));
  readonly #named = html("div", { class: "compared" });
  readonly #router: Router;
  readonly #requests = new Newest();
  #connection: Connection | undefined;
  #asked: State | undefined;
  /** The offset of the pages that follow those on show. */
  #next: number | undefined;

  constructor(router: Router) {
    this.#router = router;
    const label = "Back to the search";
    const close = button(
      { class: "tool", "aria-label": label, title: label },
      () => this.#close(),
      picture("cross"),
    );
    const ends = [html("span", {}, "From"), this.#from.node, html("span", {}, "To"), this.#to.node];
    this.results.head.append(
      html("div", { class: "dialog-head" }, this.title, close),
      html("div", { class: "ends" }, ...ends),
      this.#named,
    );
  }

  /** Opens with what the searched version changed, or else the latest. */
  toggle(): void {
    const { changes, version } = this.#router.state;
    const latest = this.#connection?.overview.latest ?? "";
    if (changes) this.#close();
    else this.#router.go(changesIn(version === "all" ? latest : version));
  }

  settled(): Promise<void> {
    return this.#requests.settled();
  }

  update(connection: Connection | undefined): void {
    const { state } = this.#router;
    const before = connection === this.#connection ? this.#asked : undefined;
    this.#connection = connection;
    this.#asked = state;
    if (state.page !== before?.page) this.results.markOpen(state.page);
    if (state.changes === before?.changes && state.since === before.since) return;
    this.#requests.cancel();
    this.results.clear();
    if (!connection || !state.changes) return;

    const { versions } = connection.overview;
    this.#from.show(versions, state.since);
    this.#to.show(versions, state.changes);
    // A picker has room for neither a whole message nor a link.
    const ends = [state.since, state.changes].map((name) => versions[placeOf(versions, name)]);
    const told = ends.map((end) => (end?.message || end?.commitUrl) && versionLine(end));
    fill(this.#named, ...told);
    this.#list(0);
  }

  #go(change: Partial<State>): void {
    this.#router.go({ ...NO_PAGE, ...change });
  }

  #close(): void {
    this.#go(NO_CHANGES);
  }

  #list(offset: number): void {
    const engine = this.#connection?.engine;
    const { state } = this.#router;
    if (!engine) return;
    this.#next = undefined;
    this.#requests.run(
      () => engine.call((api) => api.changes(state.since, state.changes, offset)),
      (listed) => {
        this.#next = listed?.next;
        if (!listed) this.results.clear(awaitingWhole());
        else if (!listed.pages.length)
          this.results.clear(notice("compare", "No page’s text differs"));
        else {
          const cards = listed.pages.map((page) => changeCard(page, state));
          this.results.add(cards, summary(listed), listed.next !== undefined);
        }
      },
      (error) => this.results.clear(failure("These versions cannot be compared", error)),
    );
  }
}

function summary({ counts }: ChangedPages): string {
  const kinds = Object.entries(counts).filter(([, count]) => count);
  const total = kinds.reduce((sum, [, count]) => sum + count, 0);
  const parts = kinds.map(([change, count]) => `${number(count)} ${change}`);
  return `${counted(total, "page")}: ${parts.join(", ")}`;
}
