// A count, and two buttons that step through what it counts.

import { button, fill, html } from "../../view/dom.ts";
import { picture } from "./icons.ts";

export class Stepper {
  readonly node: HTMLElement;
  readonly #position = html("span", { role: "status" });

  /** `keys` step back and forth, and are named in the buttons' hints. */
  constructor(kind: string, thing: string, step: (by: number) => void, keys?: [string, string]) {
    const tool = (way: string, name: "up" | "down", by: number, key?: string): HTMLElement => {
      const label = `${way} ${thing}`;
      const title = key ? `${label} (${key})` : label;
      const attributes = { class: "tool", "aria-label": label, "aria-keyshortcuts": key, title };
      return button(attributes, () => step(by), picture(name));
    };
    const tools = [tool("Previous", "up", -1, keys?.[0]), tool("Next", "down", 1, keys?.[1])];
    this.node = html("div", { class: kind }, this.#position, ...tools);
  }

  show(words: string, canStep: boolean): void {
    fill(this.#position, words);
    for (const tool of this.node.querySelectorAll("button")) tool.disabled = !canStep;
  }
}
