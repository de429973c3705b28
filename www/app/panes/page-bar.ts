// The controls above an open page: its name, text or changes, and the steps between matches.

import type { Version } from "../../client/index.ts";
import { button, fill, html, setAttributes } from "../../view/dom.ts";
import { fillPicker } from "../../view/picker.ts";
import type { PageView } from "../engine/page.ts";
import { NO_PAGE, type Router } from "../state.ts";
import { datedName, number } from "../words.ts";
import { picture } from "./icons.ts";
import { VersionSlider } from "./slider.ts";

export class PageBar {
  readonly node: HTMLElement;
  readonly slider: VersionSlider;
  readonly title = html("h2", { dir: "auto", tabindex: -1 });
  readonly #path = html("bdi", { class: "path" });
  readonly #position = html("span", { role: "status" });
  readonly #stepper: HTMLElement;
  readonly #modes: HTMLElement;
  readonly #text: HTMLElement;
  readonly #changes: HTMLElement;
  readonly #base = html("select", { class: "picker" });
  readonly #tally = html("span", { class: "diff-tally" });
  readonly #comparison = html(
    "div",
    { class: "comparison" },
    html("label", {}, html("span", {}, "Compared with"), this.#base),
    this.#tally,
  );
  readonly #router: Router;
  /** The versions offered for comparison. They are listed only once a diff is shown. */
  #bases: Version[] | undefined;

  constructor(router: Router, step: (by: number) => void) {
    this.#router = router;
    this.slider = new VersionSlider((at) => router.go({ at, match: 0 }, "slider"));
    const tool = (label: string, name: "up" | "down" | "cross" | "left", act: () => void) =>
      button({ class: `tool ${name}`, "aria-label": label, title: label }, act, picture(name));
    this.#text = button({}, () => router.go({ from: undefined, match: 0 }), "Text");
    this.#changes = button(
      {},
      () => router.go({ from: router.state.from ?? "", match: 0 }),
      "Changes",
    );
    this.#modes = html(
      "div",
      { class: "modes", role: "group", "aria-label": "View" },
      this.#text,
      this.#changes,
    );
    this.#stepper = html(
      "div",
      { class: "stepper" },
      this.#position,
      tool("Previous match", "up", () => step(-1)),
      tool("Next match", "down", () => step(1)),
    );
    this.#base.addEventListener("change", () => router.go({ from: this.#base.value, match: 0 }));
    this.node = html(
      "div",
      { class: "page-bar" },
      html("div", { class: "page-name" }, this.title, this.#path),
      html("div", { class: "page-tools" }, this.#stepper, this.#modes),
      tool("Close the page", "cross", () => router.go(NO_PAGE)),
      this.slider.node,
      this.#comparison,
    );
  }

  setPage({ stretches }: PageView, versions: readonly Version[]): void {
    this.#modes.hidden = versions.length < 2;
    this.slider.setPage(stretches, versions);
    this.#bases = undefined;
  }

  setView(path: string, { title, diff, stretches }: PageView, versions: readonly Version[]): void {
    fill(this.title, title);
    fill(this.#path, title !== path && path);
    setAttributes(this.#text, { "aria-pressed": String(!diff) });
    setAttributes(this.#changes, { "aria-pressed": String(Boolean(diff)) });
    this.#comparison.hidden = !diff;
    if (!diff) return;
    const base = versions[diff.from ?? -1];
    const chosen = (): string => (this.#router.state.from && base?.name) || "";
    if (!this.#bases || (base && chosen() && !this.#bases.includes(base))) {
      const places = new Set([...stretches.map(([first]) => first), diff.from]);
      this.#bases = versions.filter((_, place) => places.has(place));
      fillPicker(this.#base, ["", "the revision before"], this.#bases, chosen);
    }
    this.#base.value = chosen();
    fill(
      this.#tally,
      !chosen() && html("bdi", { class: "base" }, base ? datedName(base) : "none, the page is new"),
      html("ins", {}, `+${number(diff.added)}`),
      html("del", {}, `−${number(diff.removed)}`),
    );
  }

  /** `current` counts from 0. With no `count`, nothing is being searched for. */
  setMatch(current: number, count: number | undefined): void {
    const none = this.#comparison.hidden ? "No matches" : "None in these lines";
    this.#stepper.hidden = count === undefined;
    fill(this.#position, count ? `${number(current + 1)} of ${number(count)}` : none);
    for (const tool of this.#stepper.querySelectorAll("button")) tool.disabled = !count;
  }
}
