// The options of a version picker. Only those near the screen are drawn, so thousands cost nothing.

import type { Version } from "../../client/index.ts";
import { fill, html, setAttributes } from "../../view/dom.ts";
import { versionLabel } from "./version-line.ts";

/** A version, or a special choice such as all of them. */
export type Choice = Version | { name: string; label: string };

/** Options are drawn in groups of this many: the one at the top, one above it and two below. */
const GROUP = 15;

let lists = 0;

export class VersionList {
  readonly node = html("ul", { class: "options", role: "listbox", id: `options-${++lists}` });
  readonly #field: HTMLElement;
  readonly #pick: (name: string) => void;
  #choices: Choice[] = [];
  #chosen = "";
  #active = 0;
  #group = 0;

  /** `field` keeps the focus, and says which option the keys are on. */
  constructor(field: HTMLElement, pick: (name: string) => void) {
    this.#field = field;
    this.#pick = pick;
    this.node.tabIndex = -1;
    this.node.addEventListener("scroll", () => this.#topGroup() !== this.#group && this.#draw());
  }

  /** Starts on the option called `chosen` if `atChosen`, else on the first. */
  show(choices: Choice[], chosen: string, atChosen: boolean): void {
    this.#choices = choices;
    this.#chosen = chosen;
    this.#active = atChosen
      ? Math.max(
          choices.findIndex(({ name }) => name === chosen),
          0,
        )
      : 0;
    fill(this.node);
    this.node.style.setProperty("--count", String(choices.length));
    this.node.scrollTop = (this.#active + 0.5) * this.#rowHeight() - this.node.clientHeight / 2;
    this.#draw();
  }

  /** Moves by options, or with `byScreens` by as many as are in view. */
  move(by: number, byScreens = false): void {
    const { node } = this;
    const height = this.#rowHeight();
    const to = this.#active + by * (byScreens ? Math.floor(node.clientHeight / height) : 1);
    this.#active = Math.max(Math.min(to, this.#choices.length - 1), 0);
    const top = this.#active * height;
    node.scrollTop = Math.max(Math.min(node.scrollTop, top), top + height - node.clientHeight);
    this.#draw();
  }

  pickActive(): void {
    const choice = this.#choices[this.#active];
    if (choice) this.#pick(choice.name);
  }

  #rowHeight(): number {
    return this.node.scrollHeight / Math.max(this.#choices.length, 1) || 1;
  }

  #topGroup(): number {
    return Math.floor(this.node.scrollTop / this.#rowHeight() / GROUP);
  }

  #draw(): void {
    this.#group = this.#topGroup();
    const first = Math.max(this.#group - 1, 0) * GROUP;
    const near = Array.from({ length: 4 * GROUP }, (_, at) => first + at);
    const places = [...new Set([...near, this.#active])].sort((one, other) => one - other);
    fill(this.node, ...places.map((at) => this.#option(at)));
    const active = this.node.querySelector(".active")?.id;
    setAttributes(this.#field, { "aria-activedescendant": active });
  }

  #option(at: number): HTMLElement | undefined {
    const choice = this.#choices[at];
    if (!choice) return undefined;
    const isVersion = "aliases" in choice;
    const option = html(
      "li",
      {
        id: `${this.node.id}-${at}`,
        class: at === this.#active && "active",
        role: "option",
        "aria-selected": String(choice.name === this.#chosen),
        "aria-posinset": at + 1,
        "aria-setsize": this.#choices.length,
      },
      isVersion ? versionLabel(choice) : choice.label,
      isVersion &&
        choice.aliases.length > 0 &&
        html("bdi", { class: "range" }, ` ${choice.aliases.join(", ")}`),
    );
    option.style.setProperty("--at", String(at));
    option.addEventListener("click", () => this.#pick(choice.name));
    return option;
  }
}
