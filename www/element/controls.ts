// What the box does when the reader types, presses a key or chooses a result.

import { isComposing } from "../view/keys.ts";
import { announce, dismissHighlights } from "./arrival.ts";
import type { Frame } from "./frame.ts";
import { leaveSearch, searchLeftHere } from "./memory.ts";
import type { Session } from "./session.ts";
import type { View } from "./view.ts";

export class Controls {
  /** Absent until the box is in a page. */
  frame: Frame | undefined;
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #view: View;
  readonly #session: Session;
  #searching = Promise.resolve(false);
  /** The page on which the rows were found, while they still stand. */
  #searchedAt: string | undefined;

  constructor(host: HTMLElement, root: ShadowRoot, view: View, session: Session) {
    this.#host = host;
    this.#root = root;
    this.#view = view;
    this.#session = session;
    const { input, clear, forget, dismiss, list, panel } = view;
    input.addEventListener("focus", () => {
      this.matchPage();
      // A router may have moved to another version since the last search.
      if (session.rows.length && this.#searchedAt === location.pathname) this.frame?.open();
      else this.#search();
    });
    input.addEventListener("input", () => {
      dismissHighlights();
      this.#search();
    });
    input.addEventListener("keydown", (event) => isComposing(event) || this.#onKey(event));
    clear.addEventListener("click", () => this.show(""));
    forget.addEventListener("click", () => {
      session.forget();
      this.show("");
    });
    dismiss.addEventListener("click", dismissHighlights);
    panel.addEventListener("change", ({ target }) => {
      const { name, value } = target as HTMLSelectElement;
      session.pick(name, value);
      this.#leave();
    });
    view.onListEnd = () => session.extend();
    // The field keeps the focus, and with it a phone's keyboard.
    panel.addEventListener("mousedown", (event) => {
      if ((event.target as Element).closest("a, button")) event.preventDefault();
    });
    list.addEventListener("mousemove", (event) => {
      // Safari also sends this when the list scrolls under a resting pointer.
      if (event.movementX || event.movementY) view.select(view.placeOf(event));
    });
    list.addEventListener("click", (event) => this.#onChoice(event));
    list.addEventListener("auxclick", (event) => this.#onChoice(event));
    for (const type of ["keydown", "keypress", "keyup"]) {
      root.addEventListener(type, (event) => this.#contain(event as KeyboardEvent));
    }
  }

  show(query?: string): void {
    const { input } = this.#view;
    this.frame?.open();
    input.focus();
    if (query === undefined) return;
    input.value = query;
    this.#search();
  }

  /** Answers `/` or Ctrl-K. The latter also closes a dialog. */
  summon(key: string): void {
    const { input, dialog } = this.#view;
    if (dialog.matches(":modal") && key !== "/") dialog.close();
    else {
      this.show();
      input.select();
    }
  }

  /** Searches again: at once if the box is open, else when it opens. */
  refresh(): void {
    this.#searchedAt = undefined;
    if (this.frame?.isOpen()) this.#search();
  }

  /** After Back, puts the search that the page was left with in the field. It opens nothing. */
  resume(): void {
    const search = searchLeftHere();
    if (!search) return;
    const { input, clear } = this.#view;
    input.value = input.defaultValue = search[0];
    clear.hidden = false;
    this.#session.scope.picked = new Map(search[1]);
    this.refresh();
  }

  #leave(): void {
    const { input } = this.#view;
    // Safari resets a field with autocomplete="off" when it brings a page back from its cache.
    input.defaultValue = input.value;
    leaveSearch([input.value, [...this.#session.scope.picked]]);
  }

  #search(): void {
    const { input, clear } = this.#view;
    clear.hidden = !input.value;
    this.frame?.open();
    this.#leave();
    this.#searchedAt = location.pathname;
    this.#searching = this.#session.search();
  }

  /** A dark page that declares no `color-scheme` shows itself by its light text. */
  matchPage(): void {
    const declared = getComputedStyle(this.#host).colorScheme !== "normal";
    const { color } = getComputedStyle(document.body ?? this.#host);
    const green = /^rgba?\(\d+, (\d+)/.exec(color)?.[1];
    for (const node of this.#root.children) {
      node.classList.toggle("dark", !declared && Number(green) > 160);
    }
  }

  #onKey(event: KeyboardEvent): void {
    const view = this.#view;
    const { key } = event;
    if (key !== "ArrowDown" && key !== "ArrowUp" && key !== "Enter") return;
    event.preventDefault();
    if (!this.frame?.isOpen()) this.#search();
    else if (key === "Enter") void this.#enter(event);
    else view.step(key === "ArrowDown" ? 1 : -1);
  }

  /** Waits for the answer to what was typed, so that Enter never opens a stale result. */
  async #enter({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): Promise<void> {
    const before = this.#view.choice();
    // A recent search can be chosen while the index loads.
    if (this.#view.input.value && !(await this.#searching)) return;
    if (!this.frame?.isOpen()) return;
    const choice = this.#view.choice();
    // A notice's button acts only if the reader has seen it.
    if (choice instanceof HTMLButtonElement && choice !== before) return;
    const click = { bubbles: true, cancelable: true, ctrlKey, metaKey, shiftKey };
    choice?.dispatchEvent(new MouseEvent("click", click));
  }

  #onChoice(event: MouseEvent): void {
    const row = this.#session.rows[this.#view.placeOf(event)];
    // The second button opens a menu, not the result.
    if (!row?.href || event.button === 2) return;
    announce(row.href, row.page.marks ?? []);
    this.#session.remember();
    this.#leave();
    // Opening a new tab is the browser's business.
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    this.frame?.close();
    const detail = { url: row.href.replace(/#?:~:.*/, ""), page: row.page };
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    if (!this.#host.dispatchEvent(new CustomEvent("revfind-navigate", options)))
      event.preventDefault();
  }

  /** To the page, a key typed here comes from no field, and themes bind letters such as "n". */
  #contain(event: KeyboardEvent): void {
    const { input, trigger, dismiss } = this.#view;
    const { target, ctrlKey, metaKey } = event;
    if (target === trigger || target === dismiss || ctrlKey || metaKey) return;
    event.stopPropagation();
    if (event.type !== "keydown" || event.key !== "Escape" || isComposing(event)) return;
    event.preventDefault();
    if (this.frame?.isOpen()) input.focus();
    else this.show("");
    this.frame?.close();
  }
}
