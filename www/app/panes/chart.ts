// Draws a count for each version: labelled bars for a few versions, a stepped area for many.

import type { Version } from "../../client/index.ts";
import { html, svg } from "../../view/dom.ts";
import { day, isCommit, moment, shortName } from "../versions.ts";
import { number } from "../words.ts";

/** A version that has the string when the one before does not, or the reverse. */
export type Turn = { place: number; came: boolean };

/** Up to this many versions get a bar and a label each. */
const FEW = 14;
const AXIS_LABELS = 5;
/** Turns that fall in the same one of this many slots share a marker. */
const MARKER_SLOTS = 160;

/** Nothing is known of the time before the first version, so that one is no turn. */
export function turnsOf(counts: number[]): Turn[] {
  return counts.flatMap((count, place) =>
    count > 0 !== (counts[place - 1] ?? count) > 0 ? [{ place, came: count > 0 }] : [],
  );
}

/** Sets where a child of the chart stands, as a share of the chart's width. */
export function position(element: HTMLElement, place: number, count: number): HTMLElement {
  element.style.setProperty("--at", String((place + 0.5) / count));
  return element;
}

export function drawChart(counts: number[], turns: Turn[], versions: readonly Version[]): Node[] {
  const most = counts.reduce((one, other) => Math.max(one, other), 1);
  const isFew = counts.length <= FEW;
  const hasEvery = isFew && !versions.some(isCommit);
  const labels = hasEvery ? everyName(versions) : someNames(versions);
  return [
    isFew ? bars(counts, most) : area(counts, most),
    html("div", { class: "turns" }, ...markers(turns, counts.length)),
    html("div", { class: hasEvery ? "axis every" : "axis" }, ...labels),
  ];
}

function bars(counts: number[], most: number): HTMLElement {
  const columns = counts.map((count) => {
    const bar = html("div", { class: count ? "bar" : "bar none" }, html("span", {}, number(count)));
    bar.style.setProperty("--share", String(count / most));
    return bar;
  });
  return html("div", { class: "plot bars" }, ...columns);
}

/** The outline keeps its width at any scale, so a string that lived for one version still shows. */
function area(counts: number[], most: number): HTMLElement {
  const height = (count: number): string => (count ? 92 - (90 * count) / most : 100).toFixed(1);
  const steps = counts.map((count, place) =>
    count === counts[place - 1] ? "" : `H${place}V${height(count)}`,
  );
  const outline = `M0 ${height(counts[0] ?? 0)}${steps.join("")}H${counts.length}`;
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${counts.length} 100`, preserveAspectRatio: "none" },
    svg("path", { class: "area", d: `${outline}V100H0Z` }),
    svg("path", { class: "outline", d: outline }),
  );
  return html("div", { class: "plot" }, drawing, html("span", { class: "most" }, number(most)));
}

function markers(turns: Turn[], count: number): HTMLElement[] {
  const slots = new Map<string, Turn>();
  for (const turn of turns) {
    slots.set(`${Math.floor((turn.place / count) * MARKER_SLOTS)} ${turn.came}`, turn);
  }
  return [...slots.values()].map(({ place, came }) =>
    position(html("i", { class: came ? "came" : "went" }), place, count),
  );
}

function everyName(versions: readonly Version[]): HTMLElement[] {
  return versions.map((version) => html("bdi", { title: moment(version) }, shortName(version)));
}

function someNames(versions: readonly Version[]): HTMLElement[] {
  const length = versions.length > FEW ? AXIS_LABELS : 2;
  return Array.from({ length }, (_, at) => {
    const version = versions[Math.round((at / (length - 1)) * (versions.length - 1))];
    return html("bdi", { title: moment(version) }, day(version) || shortName(version));
  });
}
