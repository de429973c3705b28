// The <revfind-box> element: its attributes, its keys, and what happens when a result is chosen.

import type { Page } from "../client/index.ts";
import { isComposing } from "../view/keys.ts";
import { announce, clearHighlights } from "./arrival.ts";
import styles from "./box.css";
import { dialogFrame, type Frame, inlineFrame } from "./frame.ts";
import { Session } from "./session.ts";
import { type Say, type Strings, sayer } from "./strings.ts";
import { View } from "./view.ts";

/** Sent before a result opens. Cancel it to go to `detail.url` yourself. */
export type NavigateEvent = CustomEvent<{ url: string; page: Page }>;

/** On a server there is no HTMLElement, and the class is never used. */
const Base = globalThis.HTMLElement ?? Object;

const ATTRIBUTES = ["src", "base", "version", "dialog", "load", "strings", "query-param"];

/** A search box over a revfind index. */
export class RevfindBox extends Base {
  static readonly observedAttributes: readonly string[] = ATTRIBUTES;

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #view = new View();
  #strings: Partial<Strings> = {};
  readonly #say: Say = (...words) => sayer(this.#strings)(...words);
  readonly #session = new Session(this, this.#view, this.#say);
  #frame: Frame | undefined;
  #mounted: AbortController | undefined;
  #searching = Promise.resolve(false);
  #searchedAt: string | undefined;
  #hasReadAddress = false;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.#root.adoptedStyleSheets = [sheet];
    this.#listen();
  }

  /** The index's address. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }
  set src(value: string) {
    this.#reflect("src", value);
  }

  /** The folder that results link into. By default, the parent of `src`'s folder. */
  get base(): string {
    return this.getAttribute("base") ?? "";
  }
  set base(value: string) {
    this.#reflect("base", value);
  }

  /** A version's name or alias, or "all". By default, the version in the page's address. */
  get version(): string {
    return this.getAttribute("version") ?? "";
  }
  set version(value: string) {
    this.#reflect("version", value);
  }

  /** Whether the box is a button that opens a dialog. */
  get dialog(): boolean {
    return this.hasAttribute("dialog");
  }
  set dialog(value: boolean | "") {
    this.toggleAttribute("dialog", value === "" || Boolean(value));
  }

  /** "whole" downloads the whole index, though it has a lazy form. */
  get load(): string {
    return this.getAttribute("load") ?? "";
  }
  set load(value: string) {
    this.#reflect("load", value);
  }

  /** The parameter of the page's address, such as "q", whose value the box opens with. */
  get queryParam(): string {
    return this.getAttribute("query-param") ?? "";
  }
  set queryParam(value: string) {
    this.#reflect("query-param", value);
  }

  /** Replacements for the box's words, as an object or as JSON. */
  get strings(): Partial<Strings> {
    return this.#strings;
  }
  set strings(value: Partial<Strings> | string) {
    const strings = (typeof value === "string" ? JSON.parse(value) : value) ?? {};
    // A framework may set an equal object at each render, which must not close the box.
    if (JSON.stringify(strings) === JSON.stringify(this.#strings)) return;
    this.#strings = { ...strings };
    this.#session.release();
    this.#mount();
  }

  /** Opens the box and focuses its field, with `query` in it if one is given. */
  show(query?: string): void {
    const { input } = this.#view;
    this.#frame?.open();
    input.focus();
    if (query === undefined) return;
    input.value = query;
    this.#search();
  }

  /** Hides the results, or the dialog. */
  close(): void {
    this.#frame?.close();
  }

  connectedCallback(): void {
    // A property that was set before the element was defined hides its accessor.
    for (const [name, value] of Object.entries(this)) {
      if (name in RevfindBox.prototype && Reflect.deleteProperty(this, name)) {
        Reflect.set(this, name, value);
      }
    }
    this.#mounted = new AbortController();
    this.#mount();
    this.#readAddress();
  }

  disconnectedCallback(): void {
    this.#mounted?.abort();
    this.#mounted = undefined;
    // An element that is only being moved keeps its index.
    queueMicrotask(() => this.isConnected || this.#session.release());
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (before === value) return;
    if (name === "strings") this.strings = value ?? {};
    if (name === "dialog") this.#mount();
    if (name === "query-param") this.#readAddress();
    if (name === "src" || name === "load") this.#session.release();
    if (name === "src" || name === "version") this.#session.picked = undefined;
    this.#searchedAt = undefined;
    if (this.#frame?.isOpen()) this.#search();
  }

  #reflect(name: string, value: string): void {
    if (value) this.setAttribute(name, value);
    else this.removeAttribute(name);
  }

  #mount(): void {
    if (!this.#mounted) return;
    this.#mounted.abort();
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const view = this.#view;
    view.label(this.#say);
    view.setOpen(false);
    this.#frame = this.dialog
      ? dialogFrame(view, this.#say("label"), signal)
      : inlineFrame(this, view, signal);
    this.#root.replaceChildren(...this.#frame.nodes);
    this.#matchPage();
  }

  /** Opens with the address's query, once. A hidden dialog would only make the page inert. */
  #readAddress(): void {
    const query = this.queryParam && new URLSearchParams(location.search).get(this.queryParam);
    if (!query || this.#hasReadAddress || !this.#mounted || !this.getClientRects().length) return;
    this.#hasReadAddress = true;
    this.show(query);
  }

  #listen(): void {
    const view = this.#view;
    const { input, clear, picker, list, panel } = view;
    const session = this.#session;
    input.addEventListener("focus", () => {
      this.#matchPage();
      // A router may have moved to another version since the last search.
      if (session.rows.length && this.#searchedAt === location.pathname) this.#frame?.open();
      else this.#search();
    });
    input.addEventListener("input", () => {
      clearHighlights();
      this.#search();
    });
    input.addEventListener("keydown", (event) => isComposing(event) || this.#onKey(event));
    clear.addEventListener("click", () => this.show(""));
    picker.addEventListener("change", () => session.pick(picker.value));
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
      this.#root.addEventListener(type, (event) => this.#contain(event as KeyboardEvent));
    }
  }

  #search(): void {
    const { input, clear } = this.#view;
    clear.hidden = !input.value;
    this.#frame?.open();
    this.#searchedAt = location.pathname;
    this.#searching = this.#session.search();
  }

  /** A dark page that declares no `color-scheme` shows itself by its light text. */
  #matchPage(): void {
    const declared = getComputedStyle(this).colorScheme !== "normal";
    const { color } = getComputedStyle(document.body ?? this);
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
    if (!this.#frame?.isOpen()) this.#search();
    else if (key === "Enter") void this.#enter(event);
    else view.step(key === "ArrowDown" ? 1 : -1);
  }

  /** Waits for the answer to what was typed, so that Enter never opens a stale result. */
  async #enter({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): Promise<void> {
    const before = this.#view.choice();
    if (!(await this.#searching) || !this.#frame?.isOpen()) return;
    const choice = this.#view.choice();
    // A notice's button acts only if the reader has seen it.
    if (choice instanceof HTMLButtonElement && choice !== before) return;
    const click = { bubbles: true, cancelable: true, ctrlKey, metaKey, shiftKey };
    choice?.dispatchEvent(new MouseEvent("click", click));
  }

  #onChoice(event: MouseEvent): void {
    const row = this.#session.rows[this.#view.placeOf(event)];
    if (!row?.href) return;
    announce(row.href, row.page.marks ?? []);
    // Opening a new tab is the browser's business.
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    this.close();
    const detail = { url: row.href.replace(/#?:~:.*/, ""), page: row.page };
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    if (!this.dispatchEvent(new CustomEvent("revfind-navigate", options))) event.preventDefault();
  }

  /** To the page, a key typed here comes from no field, and themes bind letters such as "n". */
  #contain(event: KeyboardEvent): void {
    const { input, trigger } = this.#view;
    if (event.target === trigger || event.ctrlKey || event.metaKey) return;
    event.stopPropagation();
    if (event.type !== "keydown" || event.key !== "Escape" || isComposing(event)) return;
    event.preventDefault();
    if (this.#frame?.isOpen()) input.focus();
    else this.show("");
    this.close();
  }
}
