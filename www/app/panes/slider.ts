// The page pane's version slider. Its ticks are the versions in which the page changed.

import type { Version } from "../../client/index.ts";
import { button, fill, html, setAttributes, svg } from "../../view/dom.ts";
import type { Stretch } from "../engine/life.ts";
import { datedName, day, fullName, isCommit, moment, shortName } from "../versions.ts";
import { number } from "../words.ts";
import { picture } from "./icons.ts";

/** Up to this many versions are all on the track. */
const FEW = 30;
/** Ticks past this many are drawn fainter, as they run together. */
const CLEAR_TICKS = 60;

export class VersionSlider {
  readonly #range = html("input", { type: "range", "aria-label": "Version of this page" });
  readonly #ticks = html("div", { class: "ticks", "aria-hidden": "true" });
  readonly #label = html("p", { class: "version-label" });
  readonly #older = this.#step("Older revision", "left", () => this.#olderPlace());
  readonly #newer = this.#step("Newer revision", "right", () => this.#newerPlace());
  readonly node = html(
    "div",
    { class: "slider" },
    this.#older,
    html("div", { class: "track" }, this.#ticks, this.#range),
    this.#newer,
    this.#label,
  );
  readonly #move: (version: string) => void;
  #versions: readonly Version[] = [];
  #stretches: Stretch[] = [];
  /** The versions that changed the page, or took it away. */
  #stops: number[] = [];

  constructor(move: (version: string) => void) {
    this.#move = move;
    this.#range.addEventListener("input", () => this.#go(this.#range.valueAsNumber));
  }

  setPage(stretches: Stretch[], versions: readonly Version[]): void {
    this.#stretches = stretches;
    this.#versions = versions;
    const stops = new Set(stretches.flatMap(({ first, last }) => [first, last + 1]));
    this.#stops = [...stops].filter((place) => place < versions.length);
    this.node.hidden = versions.length < 2;
    const [first, last] = [stretches[0]?.first ?? 0, stretches.at(-1)?.last ?? 0];
    // Among many versions a page's life can be a sliver, so the track is cut to just beyond it.
    const reach = versions.length > FEW ? 1 : FEW;
    this.#drawTrack(Math.max(first - reach, 0), Math.min(last + reach, versions.length - 1));
  }

  setPlace(place: number): void {
    const version = this.#versions[place];
    const stretches = this.#stretches;
    const [min, max] = [Number(this.#range.min), Number(this.#range.max)];
    if (place < min || place > max) this.#drawTrack(Math.min(place, min), Math.max(place, max));
    const at = stretches.findIndex(({ first, last }) => first <= place && place <= last);
    const revision =
      at < 0 ? "no such page" : `revision ${number(at + 1)} of ${number(stretches.length)}`;
    this.#range.valueAsNumber = place;
    // Most commits did nothing to the page, so the place is told by its date, and not by their name.
    const date = isCommit(version) && day(version);
    const maker = this.#versions[stretches[at]?.first ?? -1];
    this.#range.ariaValueText = date
      ? `${date}, ${revision}${maker ? `, from ${fullName(maker)}` : ""}`
      : `${datedName(version)}, ${revision}`;
    fill(
      this.#label,
      html("bdi", { title: moment(version) }, date ? `As of ${date}` : shortName(version)),
      !date && day(version) && html("time", { title: moment(version) }, day(version)),
      html("span", {}, revision),
    );
    // Not `disabled`, which would drop the focus at the end of a run of presses.
    setAttributes(this.#older, { "aria-disabled": String(this.#olderPlace() === undefined) });
    setAttributes(this.#newer, { "aria-disabled": String(this.#newerPlace() === undefined) });
  }

  #drawTrack(min: number, max: number): void {
    const stretches = this.#stretches;
    setAttributes(this.#range, { min, max });
    const life = stretches.map(({ first, last }, at) =>
      stretches[at - 1]?.last === first - 1 ? `H${last}` : `M${first} 7H${last}`,
    );
    const ticks = this.#stops.map((place) => `M${place} 0V14`);
    const opacity = Math.max(Math.min(CLEAR_TICKS / ticks.length, 0.8), 0.25);
    fill(
      this.#ticks,
      svg(
        "svg",
        { viewBox: `${min} 0 ${Math.max(max - min, 1)} 14`, preserveAspectRatio: "none" },
        svg("path", { class: "absence", d: `M${min} 7H${max}` }),
        svg("path", { class: "life", d: life.join("") }),
        svg("path", { class: "tick", d: ticks.join(""), opacity }),
      ),
    );
  }

  #olderPlace(): number | undefined {
    return this.#stops.filter((place) => place <= this.#range.valueAsNumber).at(-2);
  }

  #newerPlace(): number | undefined {
    return this.#stops.find((place) => place > this.#range.valueAsNumber);
  }

  #step(label: string, way: "left" | "right", place: () => number | undefined): HTMLElement {
    const attributes = { class: "tool", "aria-label": label, title: label };
    return button(attributes, () => this.#go(place()), picture(way));
  }

  #go(place: number | undefined): void {
    const version = this.#versions[place ?? -1];
    if (version) this.#move(version.name);
  }
}
