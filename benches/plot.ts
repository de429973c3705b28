// The benchmarks' plots as SVG: a grid of panels, which share their logarithmic axes.

import { duration, figure, size } from "./figures.ts";

export interface Point {
  row: string;
  column: string;
  /** The points of one series in a panel are joined by a line. */
  series: string;
  /** Tells a second form of the series, which has a line of its own. */
  filled?: boolean;
  x: number;
  ms: number;
}

export interface Plot {
  /** The axes' titles, and what x counts. */
  across: string;
  up: string;
  unit: "bytes" | "number";
  points: Point[];
}

const PANEL = { width: 220, height: 220, gap: 16 };
const MARGIN = { left: 76, top: 102, right: 30, bottom: 56 };
const LEGEND_STEP = 150;
const LEGEND_COLUMNS = 3;

/** Okabe and Ito's colours and a shape each, so that neither has to be told apart alone. */
const COLOURS = ["#0072b2", "#56b4e9", "#009e73", "#d55e00", "#cc79a7", "#e69f00", "#000000"];
const SHAPES = [
  "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
  "m0-6 6 6-6 6-6-6z",
  "m0-5 5 9h-10z",
  "m-4-4h8v8h-8z",
  "m0 5 5-9h-10z",
  "m5 0-9 5v-10z",
  "m-5 0 9 5v-10z",
];

const distinct = (names: string[]) => [...new Set(names)];
const round = (value: number) => value.toFixed(1);
const escaped = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function label(x: number, y: number, text: string, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escaped(text)}</text>`;
}

/** A logarithmic scale from 0 to 1 with some room at each end, and the powers of ten inside it. */
function scale(values: number[]) {
  const low = Math.log10(Math.min(...values)) - 0.3;
  const high = Math.log10(Math.max(...values)) + 0.3;
  const ticks = [];
  for (let power = Math.ceil(low); power <= high; power++) ticks.push(10 ** power);
  return { at: (value: number) => (Math.log10(value) - low) / (high - low), ticks };
}

export function plot({ points, unit, ...titles }: Plot): string {
  const tick = unit === "bytes" ? size : figure;
  const rows = distinct(points.map((point) => point.row));
  const columns = distinct(points.map((point) => point.column));
  const series = distinct(points.map((point) => point.series));
  const across = scale(points.map((point) => point.x));
  const up = scale(points.map((point) => point.ms));
  const left = (column: number) => MARGIN.left + column * (PANEL.width + PANEL.gap);
  const top = (row: number) => MARGIN.top + row * (PANEL.height + PANEL.gap);
  const right = left(columns.length) - PANEL.gap;
  const bottom = top(rows.length) - PANEL.gap;

  function stroke(name: string, path: string, filled = false): string {
    const colour = COLOURS[series.indexOf(name) % COLOURS.length];
    return `<path d="${path}" fill="${filled ? colour : "none"}" stroke-width="1.8" stroke="${colour}"/>`;
  }
  /** When the colours come round again, each gets another shape. */
  function mark(name: string, places: string[], filled = false): string {
    const at = series.indexOf(name);
    const shape = SHAPES[(at + Math.floor(at / COLOURS.length)) % SHAPES.length];
    return stroke(name, places.map((place) => `M${place}${shape}`).join(""), filled);
  }
  const middle = 'text-anchor="middle"';

  function panel(row: number, column: number): string[] {
    const x = (value: number) => left(column) + across.at(value) * PANEL.width;
    const y = (ms: number) => top(row) + (1 - up.at(ms)) * PANEL.height;
    const grid = [
      ...across.ticks.map((value) => `M${round(x(value))} ${top(row)}v${PANEL.height}`),
      ...up.ticks.map((ms) => `M${left(column)} ${round(y(ms))}h${PANEL.width}`),
    ];
    const parts = [
      `<path d="${grid.join("")}" stroke="#e4e4e4"/>`,
      `<path d="M${left(column)} ${top(row)}h${PANEL.width}v${PANEL.height}h-${PANEL.width}z" fill="none" stroke="#999"/>`,
    ];
    if (row === rows.length - 1) {
      parts.push(...across.ticks.map((value) => label(x(value), bottom + 16, tick(value), middle)));
    }
    if (column === 0) {
      parts.push(
        ...up.ticks.map((ms) =>
          label(MARGIN.left - 6, y(ms) + 4, duration(ms), 'text-anchor="end"'),
        ),
      );
    }
    const own = points.filter((p) => p.row === rows[row] && p.column === columns[column]);
    for (const name of series) {
      for (const filled of [false, true]) {
        const places = own
          .filter((p) => p.series === name && Boolean(p.filled) === filled)
          .sort((a, b) => a.x - b.x)
          .map((p) => `${round(x(p.x))} ${round(y(p.ms))}`);
        if (places.length > 1) parts.push(stroke(name, `M${places.join(" ")}`));
        if (places.length > 0) parts.push(mark(name, places, filled));
      }
    }
    return parts;
  }

  const legend = series.flatMap((name, at) => {
    const perLine = Math.max(LEGEND_COLUMNS, Math.floor((right - MARGIN.left) / LEGEND_STEP));
    const x = MARGIN.left + 6 + (at % perLine) * LEGEND_STEP;
    const y = 14 + Math.floor(at / perLine) * 18;
    return [mark(name, [`${x} ${y}`]), label(x + 12, y + 4, name)];
  });
  const bold = `${middle} font-weight="bold"`;
  const turned = (x: number, y: number, degrees: number, text: string, attributes: string) =>
    label(x, y, text, `${attributes} transform="rotate(${degrees} ${round(x)} ${round(y)})"`);
  const width = Math.max(right + MARGIN.right, MARGIN.left + LEGEND_COLUMNS * LEGEND_STEP);
  const height = bottom + MARGIN.bottom;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${escaped(`${titles.up}, by: ${titles.across}`)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...legend,
    ...columns.map((name, at) => label(left(at) + PANEL.width / 2, MARGIN.top - 8, name, bold)),
    ...rows.map((name, at) => turned(right + 8, top(at) + PANEL.height / 2, 90, name, bold)),
    ...rows.flatMap((_, row) => columns.flatMap((_, column) => panel(row, column))),
    label((MARGIN.left + right) / 2, bottom + 40, titles.across, middle),
    turned(16, (MARGIN.top + bottom) / 2, -90, titles.up, middle),
    "</svg>\n",
  ].join("\n");
}
