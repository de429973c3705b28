// The controls above an open page: its name and origin, text or changes, and the steps through them.

import { button, fill, html, setAttributes } from "../../view/dom.ts";
import { placeOf } from "../../view/versions.ts";
import type { PageView } from "../engine/page.ts";
import type { Overview } from "../engine/worker.ts";
import { NO_PAGE, type Router, type State } from "../state.ts";
import { counted, number } from "../words.ts";
import { picture } from "./icons.ts";
import { webLink } from "./links.ts";
import { fate, isRestored, origin } from "./origin.ts";
import { VersionPicker } from "./picker.ts";
import { VersionSlider } from "./slider.ts";
import { Stepper } from "./stepper.ts";
import { versionLine } from "./version-line.ts";

type Steps = Record<"match" | "change", (by: number) => void>;

export class PageBar {
  readonly node: HTMLElement;
  readonly slider: VersionSlider;
  readonly title = html("h2", { dir: "auto", tabindex: -1 });
  readonly #where = html("div", { class: "where" });
  readonly #origin = html("p", { class: "origin" });
  readonly #matches: Stepper;
  readonly #changeSteps: Stepper;
  readonly #modes: HTMLElement;
  readonly #text: HTMLElement;
  readonly #changes: HTMLElement;
  readonly #base: VersionPicker;
  readonly #baseName = html("span", { class: "base" });
  readonly #tally = html("span", { class: "diff-tally" });
  readonly #comparison: HTMLElement;
  /** What the slider's track was last drawn for. */
  #track: { life: string; overview: Overview } | undefined;
  /** What keeps the slider to the open page where another has its path. */
  #of = "";

  constructor(router: Router, steps: Steps, outlineToggle: HTMLElement) {
    this.slider = new VersionSlider((at) => router.go({ at, of: this.#of, match: 0 }, "slider"));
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
    this.#matches = new Stepper("stepper", "match", steps.match);
    this.#changeSteps = new Stepper("change-stepper", "change", steps.change, ["p", "n"]);
    this.#base = new VersionPicker("Compared with", (from) => router.go({ from, match: 0 }), {
      name: "",
      label: "The revision before",
    });
    this.#comparison = html(
      "div",
      { class: "comparison" },
      html("span", { class: "lead" }, "Compared with"),
      this.#base.node,
      this.#baseName,
      this.#tally,
      this.#changeSteps.node,
    );
    const label = "Close the page";
    const attributes = { class: "tool", "aria-label": label, title: label };
    this.node = html(
      "div",
      { class: "page-bar" },
      html("div", { class: "page-name" }, this.title, this.#where),
      html("div", { class: "page-tools" }, this.#matches.node, this.#modes, outlineToggle),
      button(attributes, () => router.go(NO_PAGE), picture("cross")),
      this.slider.node,
      this.#origin,
      this.#comparison,
    );
  }

  setView(view: PageView, state: State, overview: Overview): void {
    const { title, url, diff, life, shown } = view;
    const { versions, isWhole } = overview;
    const hasHistory = versions.length > 1;
    const track = { life: JSON.stringify(life), overview };
    this.#of = view.of;
    if (track.life !== this.#track?.life || overview !== this.#track.overview) {
      this.#track = track;
      this.slider.setPage(life, versions);
    }
    const path = shown?.path ?? state.page;
    // An address that starts at a site's root means this site only in the index that came with it.
    const site = state.index ? undefined : location.href;
    fill(this.title, title);
    fill(
      this.#where,
      title !== path && html("bdi", { class: "path" }, path),
      ...(isWhole ? fate(view, state, overview) : []),
      webLink(url, site, "Published page", picture("away")),
    );
    fill(this.#origin, ...(hasHistory && isWhole ? origin(view, state, versions) : []));
    this.#modes.hidden = !hasHistory;
    setAttributes(this.#text, { "aria-pressed": String(!diff) });
    setAttributes(this.#changes, { "aria-pressed": String(Boolean(diff)) });
    this.#comparison.hidden = !diff;
    if (!diff) return;

    const chosen = state.from ?? "";
    const offered = new Set([...life.map(({ first }) => first), placeOf(versions, chosen)]);
    this.#base.show(
      versions.filter((_, place) => offered.has(place)),
      chosen,
    );
    const base = diff.base && versionLine(versions[diff.base.first], "from");
    const none = isRestored(view) ? "The page had been deleted" : "There is none";
    fill(this.#baseName, !chosen && (base ?? none));
    fill(
      this.#tally,
      html("ins", {}, `+${number(diff.added)}`),
      html("del", {}, `−${number(diff.removed)}`),
    );
    this.setChange(-1, diff.changes.length);
  }

  /** `current` counts from 0. With no `count`, nothing is being searched for. */
  setMatch(current: number, count: number | undefined): void {
    const none = this.#comparison.hidden ? "No matches" : "None in these lines";
    this.#matches.node.hidden = count === undefined;
    this.#matches.show(count ? `${number(current + 1)} of ${number(count)}` : none, Boolean(count));
  }

  /** `current` counts from 0, and is -1 before the first step. */
  setChange(current: number, count: number): void {
    const words =
      current < 0 ? counted(count, "change") : `Change ${number(current + 1)} of ${number(count)}`;
    this.#changeSteps.show(words, count > 0);
  }
}
