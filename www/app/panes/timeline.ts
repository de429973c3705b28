// The timeline: how often the string occurs in each version, and where it came and went.
// To the keyboard and to screen readers it is a slider over the versions.

import type { Version } from "../../client/index.ts";
import { button, fill, html, setAttributes } from "../../view/dom.ts";
import type { Tally } from "../engine/worker.ts";
import { datedName, fullName, moment } from "../versions.ts";
import { counted, number } from "../words.ts";
import { drawChart, position, type Turn, turnsOf } from "./chart.ts";
import { versionLabel } from "./version-line.ts";

/** A click this many pixels from a turn goes to it, since a version can be narrower than a pixel. */
const SNAP = 8;
/** Turns listed by name, from each end. */
const NAMED_TURNS = 10;

export class Timeline {
  readonly #caption = html("p", { class: "caption", role: "status" });
  readonly #named = html("div", { class: "named-turns" });
  readonly #drawing = html("div", { class: "drawing", "aria-hidden": "true" });
  readonly #cursor = html("div", { class: "cursor" });
  readonly #tip = html("div", { class: "tip", "aria-hidden": "true", hidden: true });
  readonly #chart = html(
    "div",
    {
      class: "chart",
      role: "slider",
      tabindex: 0,
      "aria-label": "Matches in each version",
      "aria-valuemin": 0,
    },
    this.#cursor,
    this.#drawing,
    this.#tip,
  );
  readonly node = html(
    "section",
    { class: "timeline", "aria-label": "Timeline", hidden: true },
    html("div", { class: "legend" }, this.#caption, this.#named),
    this.#chart,
  );
  readonly #jump: (version: string, gesture?: string) => void;
  readonly #openTurn: (turn: Turn) => void;
  #versions: readonly Version[] = [];
  #tally: Tally | undefined;
  #turns: Turn[] = [];
  /** The searched version's place, or -1 for all. */
  #place = -1;

  constructor(jump: (version: string, gesture?: string) => void, openTurn: (turn: Turn) => void) {
    this.#jump = jump;
    this.#openTurn = openTurn;
    const chart = this.#chart;
    chart.addEventListener("click", (event) => this.#go(this.#placeAt(event)));
    chart.addEventListener("pointermove", (event) => this.#point(event));
    chart.addEventListener("pointerleave", () => setAttributes(this.#tip, { hidden: true }));
    chart.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** With no `tally` the timeline goes away. */
  show(tally: Tally | undefined, versions: readonly Version[]): void {
    this.#tally = tally;
    this.#versions = versions;
    this.node.hidden = !tally;
    this.#tip.hidden = true;
    if (!tally) return;
    this.#turns = turnsOf(tally.counts);
    this.#chart.hidden = this.#named.hidden = versions.length < 2;
    this.#chart.style.setProperty("--versions", String(versions.length));
    fill(this.#drawing, ...drawChart(tally.counts, this.#turns, versions));
    const chips = this.#turns.flatMap((turn, at, { length }) => {
      if (at < NAMED_TURNS || at >= length - NAMED_TURNS) return this.#chip(turn);
      return at === NAMED_TURNS ? `${length - 2 * NAMED_TURNS} more` : [];
    });
    fill(this.#named, ...chips);
    this.select(this.#place);
  }

  select(place: number): void {
    this.#place = place;
    if (!this.#tally) return;
    const { counts, total } = this.#tally;
    const { length } = counts;
    const holding = counts.filter(Boolean).length;
    const share = holding === length ? "all" : `${number(holding)} of`;
    const [count, where] =
      place < 0
        ? [total, `across ${share} ${counted(length, "version")}`]
        : [counts[place] ?? 0, `in ${datedName(this.#versions[place])}`];
    const amount = counted(count, "match", "matches");
    // The bars count a page in every version that has it, and so may add up to more.
    const isLess = place < 0 && total < counts.reduce((sum, each) => sum + each, 0);
    const rule = isLess && html("small", {}, ", counting unchanged pages once");
    fill(this.#caption, html("strong", {}, amount), length > 1 && ` ${where}`, rule);
    setAttributes(this.#caption, { title: moment(this.#versions[place]) });
    this.#cursor.hidden = place < 0;
    position(this.#cursor, place, length);
    setAttributes(this.#chart, {
      "aria-valuemax": length - 1,
      "aria-valuenow": place < 0 ? length - 1 : place,
      "aria-valuetext": `${amount} ${place < 0 ? where : `in ${fullName(this.#versions[place])}`}`,
    });
  }

  #chip(turn: Turn): HTMLElement {
    return button(
      { class: "chip" },
      () => this.#openTurn(turn),
      html("i", { class: turn.came ? "came" : "went" }),
      versionLabel(this.#versions[turn.place], turn.came ? "Came in" : "Went in"),
    );
  }

  #go(place: number, gesture?: string): void {
    const version = this.#versions[Math.max(0, Math.min(place, this.#versions.length - 1))];
    if (version) this.#jump(version.name, gesture);
  }

  #placeAt({ clientX }: MouseEvent): number {
    const { left, width } = this.#chart.getBoundingClientRect();
    const { length } = this.#versions;
    const exact = ((clientX - left) / width) * length;
    let place = Math.max(0, Math.min(Math.floor(exact), length - 1));
    let reach = (SNAP / width) * length;
    for (const turn of this.#turns) {
      const distance = Math.abs(turn.place + 0.5 - exact);
      if (distance < reach) [place, reach] = [turn.place, distance];
    }
    return place;
  }

  #point(event: PointerEvent): void {
    const place = this.#placeAt(event);
    const count = counted(this.#tally?.counts[place] ?? 0, "match", "matches");
    const label = html(
      "span",
      {},
      html("strong", {}, count),
      ` in ${fullName(this.#versions[place])}`,
    );
    fill(position(this.#tip, place, this.#versions.length), label);
    this.#tip.hidden = event.pointerType === "touch";
  }

  #onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const last = this.#versions.length - 1;
    const from = this.#place < 0 ? last + 1 : this.#place;
    const targets: Record<string, number> = {
      ArrowLeft: from - 1,
      ArrowDown: from - 1,
      ArrowRight: from + 1,
      ArrowUp: from + 1,
      Home: 0,
      End: last,
      PageDown: this.#turns.findLast(({ place }) => place < from)?.place ?? 0,
      PageUp: this.#turns.find(({ place }) => place > from)?.place ?? last,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.#go(target, "timeline");
  }
}
