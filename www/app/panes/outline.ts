// An open page's headings: beside its text where there is room, and over it on request elsewhere.

import { button, fill, html } from "../../view/dom.ts";
import type { PageView } from "../engine/page.ts";
import { picture } from "./icons.ts";
import { firstAbove } from "./rows.ts";
import type { Scroller } from "./scroller.ts";

/** Where the outline has a column of its own. It matches the width in outline.css. */
const WIDE = matchMedia("(min-width: 75rem)");

export class Outline {
  readonly node = html("nav", { class: "contents", id: "outline", "aria-label": "Outline" });
  readonly toggle = button(
    { class: "tool", "aria-label": "Outline", title: "Outline", "aria-controls": "outline" },
    () => {
      this.#setOpen(!this.#isOpen);
      if (this.#isOpen && !WIDE.matches)
        (this.#current ?? this.node.querySelector("button"))?.focus();
    },
    picture("outline"),
  );
  readonly #scroller: Scroller;
  /** Each heading's row in the sheet. */
  #rows = new Uint32Array();
  #current: HTMLElement | undefined;
  #isOpen = WIDE.matches;

  constructor(scroller: Scroller) {
    this.#scroller = scroller;
    scroller.node.addEventListener("scroll", () => this.#follow(), { passive: true });
    WIDE.addEventListener("change", () => this.#setOpen(WIDE.matches));
    this.node.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || WIDE.matches) return;
      this.#setOpen(false);
      this.toggle.focus();
    });
  }

  /** A diff has none, as most of its headings are folded away. Nor has a page with one heading. */
  show(view: PageView | undefined): void {
    const headings = view && !view.diff && view.headings.length > 1 ? view.headings : [];
    const lines = view?.sheet.lines ?? new Uint32Array();
    this.#rows = Uint32Array.from(headings, ({ line }) => firstAbove(lines, line - 1));
    const list = html("ol");
    for (const [at, { text, entry }] of headings.entries()) {
      list.append(
        html(
          "li",
          {},
          button(
            { class: entry && "entry", dir: "auto", title: text },
            () => this.#go(at),
            entry ?? text,
          ),
        ),
      );
    }
    fill(this.node, list);
    this.#current = undefined;
    this.toggle.hidden = !headings.length;
    this.#setOpen(this.#isOpen);
  }

  #setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.node.hidden = !isOpen || !this.#rows.length;
    this.toggle.ariaExpanded = String(isOpen);
    this.#follow();
  }

  #go(at: number): void {
    if (!WIDE.matches) this.#setOpen(false);
    this.#scroller.scrollTo({ row: this.#rows[at] ?? 0, offset: 0 });
    this.#scroller.node.focus({ preventScroll: true });
  }

  /** Marks the section that is at the top of the text. */
  #follow(): void {
    if (this.node.hidden) return;
    const at = firstAbove(this.#rows, this.#scroller.topRow()) - 1;
    const entry = this.node.firstElementChild?.children[at]?.querySelector("button") ?? undefined;
    if (entry === this.#current) return;
    if (this.#current) this.#current.ariaCurrent = null;
    this.#current = entry;
    if (!entry) return;
    entry.ariaCurrent = "location";
    entry.scrollIntoView({ block: "nearest" });
  }
}
