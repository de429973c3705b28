// A list of cards, with a head, a summary and a notice. It grows as it is scrolled.

import { type Child, fill, html } from "../../view/dom.ts";

export class Results {
  /** What stands above the summary. `clear` leaves it. */
  readonly head = html("div", { class: "results-head" });
  readonly #summary = html("p", { class: "summary", role: "status" });
  readonly #list = html("ol", { class: "cards" });
  readonly #notice = html("div");
  readonly node: HTMLElement;
  readonly #end: IntersectionObserver;
  #openPage = "";

  /** `onEnd` is called when the list's end comes near, and `onTop` on moving up out of it. */
  constructor(label: string, onEnd: () => void, onTop: () => void) {
    const parts = [this.head, this.#summary, this.#list, this.#notice];
    this.node = html("nav", { class: "results", "aria-label": label }, ...parts);
    this.#end = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && onEnd(),
      { root: this.node, rootMargin: "400px" },
    );
    this.node.addEventListener("keydown", (event) => {
      const links = this.#links();
      const at = links.indexOf(event.target as HTMLElement);
      if (at < 0 || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
      event.preventDefault();
      const to = at + (event.key === "ArrowUp" ? -1 : 1);
      if (to < 0) onTop();
      else links[to]?.focus();
    });
  }

  get length(): number {
    return this.#list.childElementCount;
  }

  firstLink(): HTMLElement | undefined {
    return this.#links()[0];
  }

  /** The link to the open page, to which the focus returns when that page is closed. */
  currentLink(): HTMLElement | null {
    return this.node.querySelector("[aria-current]");
  }

  /** Says that what is on show is about to be replaced. `clear` ends that. */
  markBusy(): void {
    this.node.ariaBusy = "true";
  }

  /** Empties the list, and shows `notice` in its place. */
  clear(notice?: Child): void {
    this.node.ariaBusy = "false";
    this.#end.disconnect();
    if (this.length) this.node.scrollTop = 0;
    fill(this.#list);
    fill(this.#summary);
    fill(this.#notice, notice);
  }

  /** Runs `refill`, and gives the focus back to the same page's card if it was on one. */
  keepingFocus(refill: () => void): void {
    const card = this.node.querySelector(".card:focus-within [data-path]");
    refill();
    if (!card || card.isConnected) return;
    const path = card.getAttribute("data-path");
    (this.#links().find((link) => link.dataset.path === path) ?? this.firstLink())?.focus();
  }

  add(cards: HTMLElement[], summary: string, hasMore: boolean): void {
    this.#list.append(...cards);
    fill(this.#summary, summary);
    this.markOpen(this.#openPage);
    this.#end.disconnect();
    if (hasMore) this.#end.observe(this.#notice);
  }

  markOpen(path: string): void {
    this.#openPage = path;
    for (const link of this.#links()) link.ariaCurrent = link.dataset.path === path ? "page" : null;
  }

  #links(): HTMLElement[] {
    return [...this.node.querySelectorAll<HTMLElement>(".card > a, .named .version-card > a")];
  }
}
