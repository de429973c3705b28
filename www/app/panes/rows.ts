// Turns the rows of a sheet into elements.

import { type Child, html } from "../../view/dom.ts";
import { LOOKS } from "../engine/looks.ts";
import { type Ranges, ROW_KINDS, type Sheet } from "../engine/sheet.ts";
import { counted } from "../words.ts";

/** In prose, a longer line is taken for a paragraph and set apart. */
const PARAGRAPH = 110;

/** The first place in `ascending` whose value is above `value`. */
export function firstAbove(ascending: Uint32Array, value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? 0) > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function drawRow(sheet: Sheet, row: number): HTMLElement {
  const { text, starts, kinds, looks, lines, oldLines, matches, edits } = sheet;
  const kind = ROW_KINDS[kinds[row] ?? 0];
  const from = starts[row] ?? 0;
  const end = starts[row + 1] ?? 0;
  if (kind === "fold") {
    const label = `Show ${counted(Number(text.slice(from, end)), "unchanged line")}`;
    return html("button", { type: "button", class: "fold" }, label);
  }

  const plain = (start: number, stop: number): Child[] => [text.slice(start, stop)];
  const edited = (start: number, stop: number): Child[] =>
    wrap(edits, start, stop, plain, (inside) => html("span", { class: "edit" }, ...inside));
  const content = wrap(
    matches,
    from,
    text[end - 1] === "\n" ? end - 1 : end,
    edited,
    (inside, at) => html("mark", { "data-match": at }, ...inside),
  );
  const continues = row > 0 && text[from - 1] !== "\n" && ROW_KINDS[kinds[row - 1] ?? 0] !== "fold";
  const numbers = {
    "data-line": !continues && kind !== "removed" && lines[row],
    "data-old": !continues && kind !== "added" && oldLines?.[row],
  };
  const tag = kind === "added" ? "ins" : kind === "removed" ? "del" : "span";
  const look = LOOKS[looks[row] ?? 0];
  const isHeading = (look === "heading" || look === "entry") && !oldLines;
  const shape = look === "plain" ? end - from > PARAGRAPH && "paragraph" : look;
  return html(
    "div",
    { class: `row ${kind} ${shape || ""}`.trim(), ...numbers },
    // The index keeps no levels, so every heading is one below the pane's.
    html(isHeading ? "h3" : tag, { dir: "auto" }, ...content),
  );
}

/** The text from `start` to `stop`, with the parts that lie in `ranges` put in elements. */
function wrap(
  { starts, ends }: Ranges,
  start: number,
  stop: number,
  content: (start: number, stop: number) => Child[],
  element: (inside: Child[], at: number) => HTMLElement,
): Child[] {
  const children: Child[] = [];
  let done = start;
  for (let at = firstAbove(ends, start); done < stop && (starts[at] ?? stop) < stop; at++) {
    const from = Math.max(starts[at] ?? 0, done);
    const to = Math.min(ends[at] ?? 0, stop);
    children.push(...content(done, from), element(content(from, to), at));
    done = to;
  }
  return [...children, ...content(done, stop)];
}
