// The box's shadow tree, and what each of its states looks like.

import { button, type Child, fill, html, icon, setAttributes } from "../view/dom.ts";
import { CLOCK, CROSS, LENS, WARNING } from "../view/icons.ts";
import { drawRow, part, type Row } from "./rows.ts";
import { tellScreen } from "./screen.ts";
import type { Say } from "./strings.ts";

const SHORTCUTS = { "aria-keyshortcuts": "/ Control+K Meta+K" };

export type Notice = {
  /** The path of an icon. `WARNING` makes the notice an alert. */
  picture: string;
  title: string;
  detail?: string;
  actions?: [label: string, act: () => void][];
};

export class View {
  readonly input = html("input", {
    ...part("input"),
    type: "text",
    role: "combobox",
    dir: "auto",
    inputmode: "search",
    enterkeyhint: "go",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    "aria-autocomplete": "list",
    "aria-controls": "results",
    "aria-expanded": "false",
    ...SHORTCUTS,
  });
  readonly clear = html("button", { ...part("clear"), type: "button", hidden: true }, icon(CROSS));
  readonly close = html("button", { ...part("close"), type: "button" });
  readonly trigger = html("button", {
    ...part("button"),
    type: "button",
    "aria-haspopup": "dialog",
    ...SHORTCUTS,
  });
  readonly dialog = html("dialog", { part: "dialog" });
  /** Takes the page's highlights away. */
  readonly dismiss = html("button", { ...part("dismiss"), popover: "manual", hidden: true });
  /** Clears the recent searches. */
  readonly forget = html("button", { ...part("forget"), hidden: true });
  readonly filters = html("div", { class: "filters" });
  readonly field = html("div", part("field"), icon(LENS), this.input, this.clear);
  readonly picker = html("select", { ...part("picker"), hidden: true });
  readonly list = html("div", {
    ...part("results"),
    id: "results",
    role: "listbox",
    tabindex: -1,
    hidden: true,
  });
  readonly #summary = html("div", part("summary"));
  readonly #notice = html("div", { class: "notices" });
  readonly #keys = html("div", { ...part("keys"), "aria-hidden": "true" });
  readonly #bar = html(
    "div",
    { class: "bar", hidden: true },
    this.#summary,
    this.forget,
    this.picker,
    this.filters,
  );
  /** The bar shows first, but follows the results so that the first option in the tree is one of them. */
  readonly panel = html("div", part("panel"), this.list, this.#bar, this.#notice, this.#keys);
  /** Speaks each state. It lies outside the panel, since a region that has just appeared is not read. */
  readonly status = html("div", { class: "unseen", role: "status" });
  /** Called when the last result comes into view. */
  onListEnd = (): unknown => undefined;
  readonly #listEnd = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) this.onListEnd();
  });
  #progress: HTMLElement | undefined;
  #isOpen = false;
  #selected = -1;

  label(say: Say): void {
    const name = { "aria-label": say("label") };
    setAttributes(this.input, { ...name, placeholder: say("placeholder") });
    setAttributes(this.list, name);
    setAttributes(this.dialog, name);
    fill(this.dismiss, icon(CROSS), say("clearHighlights"));
    fill(this.forget, say("clearRecent"));
    // The next report of progress draws it anew, in these words.
    this.#progress = undefined;
    this.picker.ariaLabel = say("version");
    this.clear.ariaLabel = say("clear");
    fill(this.close, say("close"));
    const shortcut = /Mac|iP/.test(navigator.platform) ? "⌘ K" : "Ctrl K";
    const shortcutKey = html("kbd", { "aria-hidden": "true" }, shortcut);
    fill(this.trigger, icon(LENS), html("span", {}, say("label")), shortcutKey);
    const hint = (words: string, ...keys: string[]): Child =>
      html("span", {}, ...keys.map((key) => html("kbd", {}, key)), words);
    fill(
      this.#keys,
      hint(say("keyMove"), "↑", "↓"),
      hint(say("keyOpen"), "↵"),
      hint(say("keyClose"), "esc"),
    );
  }

  setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.input.ariaExpanded = String(isOpen && !this.list.hidden);
    if (!isOpen) this.select(-1);
  }

  /** Shows the bar if there is anything in it. */
  showBar(): void {
    this.#bar.hidden = this.picker.hidden && !this.#summary.textContent && !this.filters.firstChild;
  }

  showDismiss(isShown: boolean): void {
    const { dismiss } = this;
    dismiss.hidden = !isShown;
    if (!isShown) return;
    tellScreen(dismiss);
    // In the top layer, where no header can hide it.
    dismiss.togglePopover?.(true);
  }

  /** `share` is from 0 to 1, or absent while the size is unknown. */
  showLoading(label: string, share?: number): void {
    if (!this.#progress) {
      const bar = html("div", { ...part("progress"), role: "progressbar", "aria-label": label });
      this.#show("", label, html("div", part("notice"), bar, html("p", {}, label)));
      this.#progress = bar;
    }
    const percent = share === undefined ? undefined : Math.round(Math.min(share, 1) * 100);
    setAttributes(this.#progress, { "aria-valuenow": percent });
    this.#progress.style.setProperty("--done", `${percent ?? 30}%`);
  }

  /** With `isBelow`, the results stay above it. */
  showNotice({ picture, title, detail, actions = [] }: Notice, isBelow = false): void {
    const failure = picture === WARNING;
    const words = html(
      "div",
      { role: failure && "alert" },
      html("p", { class: "headline", dir: "auto" }, title),
      detail && html("p", { dir: "auto" }, detail),
    );
    const buttons = actions.map(([label, act]) =>
      button(
        part("action"),
        () => {
          // The button is about to go, and must not take the focus with it.
          this.input.focus();
          act();
        },
        label,
      ),
    );
    const notice = html(
      "div",
      { class: failure ? "notice warning" : "notice", part: "notice" },
      icon(picture),
      words,
      buttons.length > 0 && html("div", { class: "actions" }, ...buttons),
    );
    if (isBelow) fill(this.#notice, notice);
    else this.#show("", failure ? "" : title, notice);
  }

  /** Lists earlier queries, of which `choose` gets the one that the reader chooses. */
  showRecent(title: string, queries: string[], choose: (query: string) => void): void {
    this.#show(title, title);
    this.forget.hidden = false;
    this.#add(
      queries.map((query) =>
        button(part("recent"), () => choose(query), icon(CLOCK), html("bdi", {}, query)),
      ),
    );
  }

  showResults(summary: string, rows: Row[]): void {
    this.#show(summary, summary);
    this.addResults(summary, rows);
  }

  /** Whether the reader has turned to the rows, so that none of them may move. */
  isInUse(): boolean {
    return this.#selected >= 0 || this.list.scrollTop > 0;
  }

  addResults(summary: string, rows: Row[]): void {
    fill(this.#summary, html("bdi", {}, summary));
    this.#add(rows.map(drawRow));
    this.#listEnd.disconnect();
    if (this.list.lastElementChild) this.#listEnd.observe(this.list.lastElementChild);
  }

  /** Makes the result at `place` the one that Enter opens. -1 is none. */
  select(place: number): void {
    this.list.children[this.#selected]?.setAttribute("aria-selected", "false");
    this.#selected = place;
    const chosen = this.list.children[place];
    chosen?.setAttribute("aria-selected", "true");
    setAttributes(this.input, { "aria-activedescendant": chosen?.id });
  }

  /** Moves the selection one result down or up, round the ends. */
  step(by: 1 | -1): void {
    const count = this.list.childElementCount;
    if (!count) return;
    this.select(this.#selected + by < 0 ? count - 1 : (this.#selected + by) % count);
    this.choice()?.scrollIntoView({ block: "nearest" });
  }

  /** What Enter acts on: the selected result, else the first, else the notice's first button. */
  choice(): Element | null {
    return this.list.children[Math.max(this.#selected, 0)] ?? this.#notice.querySelector("button");
  }

  /** The place of the result that a pointer event is about, or -1. */
  placeOf({ target }: Event): number {
    return [...this.list.children].findIndex((row) => row.contains(target as Node));
  }

  #add(options: HTMLElement[]): void {
    for (const option of options) {
      const id = `result-${this.list.childElementCount}`;
      setAttributes(option, { id, role: "option", "aria-selected": "false", tabindex: -1 });
      this.list.append(option);
    }
    this.list.hidden = false;
    this.setOpen(this.#isOpen);
  }

  #show(summary: string, spoken: string, notice?: Child): void {
    this.#progress = undefined;
    this.forget.hidden = true;
    fill(this.#summary, summary);
    fill(this.status, spoken);
    fill(this.#notice, notice);
    if (this.list.firstChild) this.list.scrollTop = 0;
    fill(this.list);
    this.list.hidden = true;
    this.setOpen(this.#isOpen);
    this.select(-1);
    this.showBar();
  }
}
