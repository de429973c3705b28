// The space-time plot as SVG: a panel for each corpus and pattern length, on logarithmic axes.

import { duration, size } from "./figures.ts";

export interface Point {
  row: string;
  column: string;
  /** The points of one series in a panel are joined by a line. */
  series: string;
  bytes: number;
  ms: number;
}

const PANEL = { width: 190, height: 170, gap: 16 };
const MARGIN = { left: 76, top: 84, right: 30, bottom: 56 };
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
  "m-4-4 8 8m0-8-8 8",
  "m-5 0h10m-5-5v10",
];

const distinct = (names: string[]) => [...new Set(names)];
const round = (value: number) => value.toFixed(1);

function label(x: number, y: number, text: string, attributes = ""): string {
  const escaped = text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escaped}</text>`;
}

/** A logarithmic scale from 0 to 1 with some room at each end, and the powers of ten inside it. */
function scale(values: number[]) {
  const low = Math.log10(Math.min(...values)) - 0.3;
  const high = Math.log10(Math.max(...values)) + 0.3;
  const ticks = [];
  for (let power = Math.ceil(low); power <= high; power++) ticks.push(10 ** power);
  return { at: (value: number) => (Math.log10(value) - low) / (high - low), ticks };
}

export function plot(points: Point[]): string {
  const rows = distinct(points.map((point) => point.row));
  const columns = distinct(points.map((point) => point.column));
  const series = distinct(points.map((point) => point.series));
  const across = scale(points.map((point) => point.bytes));
  const up = scale(points.map((point) => point.ms));
  const left = (column: number) => MARGIN.left + column * (PANEL.width + PANEL.gap);
  const top = (row: number) => MARGIN.top + row * (PANEL.height + PANEL.gap);
  const right = left(columns.length) - PANEL.gap;
  const bottom = top(rows.length) - PANEL.gap;

  const stroke = (name: string, path: string) =>
    `<path d="${path}" fill="none" stroke-width="1.8" stroke="${COLOURS[series.indexOf(name) % COLOURS.length]}"/>`;
  const mark = (name: string, place: string) =>
    stroke(name, `M${place}${SHAPES[series.indexOf(name) % SHAPES.length]}`);
  const middle = 'text-anchor="middle"';

  function panel(row: number, column: number): string[] {
    const x = (bytes: number) => left(column) + across.at(bytes) * PANEL.width;
    const y = (ms: number) => top(row) + (1 - up.at(ms)) * PANEL.height;
    const grid = [
      ...across.ticks.map((bytes) => `M${round(x(bytes))} ${top(row)}v${PANEL.height}`),
      ...up.ticks.map((ms) => `M${left(column)} ${round(y(ms))}h${PANEL.width}`),
    ];
    const parts = [
      `<path d="${grid.join("")}" stroke="#e4e4e4"/>`,
      `<path d="M${left(column)} ${top(row)}h${PANEL.width}v${PANEL.height}h-${PANEL.width}z" fill="none" stroke="#999"/>`,
    ];
    if (row === rows.length - 1) {
      parts.push(...across.ticks.map((bytes) => label(x(bytes), bottom + 16, size(bytes), middle)));
    }
    if (column === 0) {
      parts.push(
        ...up.ticks.map((ms) =>
          label(MARGIN.left - 6, y(ms) + 4, duration(ms), 'text-anchor="end"'),
        ),
      );
    }
    for (const name of series) {
      const places = points
        .filter((p) => p.series === name && p.row === rows[row] && p.column === columns[column])
        .sort((a, b) => a.bytes - b.bytes)
        .map((p) => `${round(x(p.bytes))} ${round(y(p.ms))}`);
      if (places.length > 1) parts.push(stroke(name, `M${places.join(" ")}`));
      parts.push(...places.map((place) => mark(name, place)));
    }
    return parts;
  }

  const legend = series.flatMap((name, at) => {
    const perLine = Math.max(LEGEND_COLUMNS, Math.floor((right - MARGIN.left) / LEGEND_STEP));
    const x = MARGIN.left + 6 + (at % perLine) * LEGEND_STEP;
    const y = 14 + Math.floor(at / perLine) * 18;
    return [mark(name, `${x} ${y}`), label(x + 12, y + 4, name)];
  });
  const bold = `${middle} font-weight="bold"`;
  const turned = (x: number, y: number, degrees: number, text: string, attributes: string) =>
    label(x, y, text, `${attributes} transform="rotate(${degrees} ${round(x)} ${round(y)})"`);
  const width = Math.max(right + MARGIN.right, MARGIN.left + LEGEND_COLUMNS * LEGEND_STEP);
  const height = bottom + MARGIN.bottom;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    "<title>Index size against the time to locate a pattern</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...legend,
    ...columns.map((name, at) => label(left(at) + PANEL.width / 2, MARGIN.top - 8, name, bold)),
    ...rows.map((name, at) => turned(right + 8, top(at) + PANEL.height / 2, 90, name, bold)),
    ...rows.flatMap((_, row) => columns.flatMap((_, column) => panel(row, column))),
    label((MARGIN.left + right) / 2, bottom + 40, "Size of the file", middle),
    turned(16, (MARGIN.top + bottom) / 2, -90, "Mean time to locate a pattern", middle),
    "</svg>\n",
  ].join("\n");
}
