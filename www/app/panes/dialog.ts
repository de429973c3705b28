// A modal dialog with a title, which its button, Escape or a press outside it closes.

import { button, type Child, html } from "../../view/dom.ts";
import { picture } from "./icons.ts";

export function dialog(kind: string, title: string, ...children: Child[]): HTMLDialogElement {
  const close = (): void => node.close();
  const head = html(
    "div",
    { class: "dialog-head" },
    html("h2", {}, title),
    button({ class: "tool", "aria-label": "Close" }, close, picture("cross")),
  );
  const node = html("dialog", { class: kind, "aria-label": title }, head, ...children);
  node.addEventListener("click", ({ target, clientX, clientY }) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    const isOutside = clientX < left || clientX > right || clientY < top || clientY > bottom;
    if (target === node && isOutside) close();
  });
  return node;
}
