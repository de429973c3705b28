// What stands in a pane when it has nothing else to show: a hint, progress or a failure.

import { button, type Child, html } from "../../view/dom.ts";
import { reason } from "../words.ts";
import { type Picture, picture } from "./icons.ts";

export type Action = [label: string, act: () => unknown];

export function notice(
  name: Picture,
  title: string,
  detail: Child = "",
  ...actions: Action[]
): HTMLElement {
  const buttons = actions.map(([label, act], at) =>
    button({ class: at ? "button" : "button primary" }, act, label),
  );
  return html(
    "div",
    { class: `notice ${name}` },
    picture(name),
    html(
      "div",
      { role: name === "warning" && "alert" },
      html("p", { class: "headline", dir: "auto" }, title),
      detail && html("p", { dir: "auto" }, detail),
    ),
    buttons.length > 0 && html("div", { class: "actions" }, ...buttons),
  );
}

export function failure(title: string, error: unknown, ...actions: Action[]): HTMLElement {
  return notice("warning", title, reason(error), ...actions);
}

/** For a question that the lazy form cannot answer. */
export function awaitingWhole(): HTMLElement {
  return notice("stack", "This needs the whole index", "It is shown as soon as that has arrived.");
}

export class Waiting {
  readonly #bar: HTMLProgressElement;
  readonly node: HTMLElement;

  constructor(label: string, ...actions: Action[]) {
    this.#bar = html("progress", { "aria-label": label });
    const buttons = actions.map(([words, act]) => button({ class: "button" }, act, words));
    const words = html("p", { role: "status", dir: "auto" }, label);
    this.node = html("div", { class: "notice" }, this.#bar, words, ...buttons);
  }

  /** With no `total`, the bar only shows that something is going on. */
  advance(done: number, total: number | undefined): void {
    if (total) this.#bar.value = Math.min(done / total, 1);
    else this.#bar.removeAttribute("value");
  }
}
