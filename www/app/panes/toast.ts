// A short message at the foot of the window, which stays until it is dismissed or replaced.

import { button, fill, html } from "../../view/dom.ts";
import { picture } from "./icons.ts";
import type { Action } from "./notice.ts";

export const toastRegion = html("div", { role: "status" });

export function toast(message: string, action?: Action): void {
  fill(
    toastRegion,
    html(
      "div",
      { class: "toast" },
      html("span", { dir: "auto" }, message),
      action && button({ class: "button primary" }, action[1], action[0]),
      button({ class: "tool", "aria-label": "Dismiss" }, () => fill(toastRegion), picture("cross")),
    ),
  );
}
