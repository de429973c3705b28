// The <revfind-box> element: its attributes, its words, and its place in the page.

import type { Page } from "../client/index.ts";
import styles from "./box.css";
import { Controls } from "./controls.ts";
import { dialogFrame, inlineFrame } from "./frame.ts";
import { boxes, isShown, pageTag, takeShortcuts } from "./page.ts";
import { LANGUAGE, VERSION } from "./scope.ts";
import { Session } from "./session.ts";
import { type Say, type Strings, sayer } from "./strings.ts";
import { type Translation, translation } from "./translation.ts";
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
  #translation: Translation | undefined;
  readonly #say: Say = (...words) => sayer(this.#strings, this.#translation)(...words);
  readonly #session = new Session(this, this.#view, this.#say);
  readonly #controls = new Controls(this, this.#root, this.#view, this.#session);
  #mounted: AbortController | undefined;
  /** A router may change `<html lang>` and keep the box. */
  readonly #languageWatch = new MutationObserver(([change]) => {
    // Some set it again, unchanged, for each page.
    if (change?.oldValue === document.documentElement.lang) return;
    this.#session.scope.picked.delete(LANGUAGE);
    this.#controls.refresh();
    void this.#translate();
  });
  #hasReadAddress = false;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.#root.adoptedStyleSheets = [sheet];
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
    this.#label();
  }

  /** Opens the box and focuses its field, with `query` in it if one is given. */
  show(query?: string): void {
    this.#controls.show(query);
  }

  /** Hides the results, or the dialog. */
  close(): void {
    this.#controls.frame?.close();
  }

  connectedCallback(): void {
    // A property that was set before the element was defined hides its accessor.
    for (const [name, value] of Object.entries(this)) {
      if (name in RevfindBox.prototype && Reflect.deleteProperty(this, name)) {
        Reflect.set(this, name, value);
      }
    }
    boxes.set(this, this.#view);
    this.#languageWatch.observe(document.documentElement, {
      attributeFilter: ["lang"],
      attributeOldValue: true,
    });
    this.#mount();
    this.#label();
    void this.#translate();
    this.#controls.resume();
    this.#readAddress();
  }

  disconnectedCallback(): void {
    boxes.delete(this);
    this.#languageWatch.disconnect();
    this.#mounted?.abort();
    // An element that is only being moved keeps its index.
    queueMicrotask(() => this.isConnected || this.#session.release());
  }

  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (before === value) return;
    const session = this.#session;
    if (name === "strings") this.strings = value ?? {};
    if (name === "src" || name === "load") session.release();
    if (name === "src" || name === "version") session.scope.picked.delete(VERSION);
    if (!boxes.has(this)) return;
    if (name === "dialog") this.#mount();
    if (name === "src") void this.#translate();
    this.#controls.refresh();
    this.#readAddress();
  }

  #reflect(name: string, value: string): void {
    if (value) this.setAttribute(name, value);
    else this.removeAttribute(name);
  }

  #mount(): void {
    this.#mounted?.abort();
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const view = this.#view;
    const controls = this.#controls;
    view.setOpen(false);
    controls.frame = this.dialog ? dialogFrame(view, signal) : inlineFrame(this, view, signal);
    this.#root.replaceChildren(...controls.frame.nodes, view.dismiss);
    controls.matchPage();
    takeShortcuts(this, (key) => controls.summon(key), signal);
    addEventListener("popstate", () => controls.resume(), { signal });
  }

  async #translate(): Promise<void> {
    const tag = pageTag();
    const words = await translation(this.src);
    if (tag !== pageTag() || words === this.#translation) return;
    this.#translation = words;
    this.#label();
  }

  /** Puts the present words everywhere. A search that is under way goes on, and will use them. */
  #label(): void {
    this.#view.label(this.#say);
    this.#session.scope.offer(this.#say);
    if (!this.#view.list.ariaBusy) this.#controls.refresh();
  }

  /** Opens with the address's query, once. A hidden dialog would only make the page inert. */
  #readAddress(): void {
    const query = this.queryParam && new URLSearchParams(location.search).get(this.queryParam);
    if (!query || this.#hasReadAddress || !isShown(this)) return;
    this.#hasReadAddress = true;
    // After Back, the field has what the reader made of that query.
    this.show(this.#view.input.value || query);
  }
}
