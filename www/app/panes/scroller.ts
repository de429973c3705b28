// Scrolls through a sheet of any length without a long task.
//
// Rows are grouped into blocks. A block is an empty box of about the right height until it comes
// near the screen, or until a pause lets it be filled so that the browser's own search sees it.

import { fill, html } from "../../view/dom.ts";
import type { Range } from "../engine/corpus.ts";
import type { Sheet } from "../engine/sheet.ts";
import { drawRow, firstAbove } from "./rows.ts";

/** A row and how many pixels below the top of the scroller it is. */
export type Spot = { row: number; offset: number };

type Block = { node: HTMLElement; first: number; end: number };

const BLOCK_ROWS = 48;
const BLOCK_LENGTH = 4000;
/** Blocks grow so that there are never many more than this. */
const MOST_BLOCKS = 2000;
/** Blocks out of sight are filled only in a sheet with less text than this. */
const FILL_ALL_LENGTH = 500_000;
const PAUSE_MS = 250;
const SLICE_MS = 6;
/** For guessing heights: about this many characters fit on a line. */
const LINE_LENGTH = 90;

export class Scroller {
  readonly node = html("div", { class: "sheet", tabindex: 0, role: "group", "aria-label": "Text" });
  readonly #near = new IntersectionObserver(
    (entries) => {
      for (const { isIntersecting, target } of entries) {
        if (isIntersecting) this.#fill(this.#blocks.find(({ node }) => node === target));
      }
    },
    { root: this.node, rootMargin: "600px" },
  );
  #sheet: Sheet | undefined;
  #blocks: Block[] = [];
  #current = -1;
  /** The rows of the change that was last stepped to. */
  #change: Range = [0, 0];
  #timer: ReturnType<typeof setTimeout> | undefined;

  show(sheet: Sheet | undefined): void {
    clearTimeout(this.#timer);
    this.#near.disconnect();
    this.#sheet = sheet;
    this.#current = -1;
    this.#change = [0, 0];
    this.#blocks = sheet ? blocksOf(sheet) : [];
    fill(this.node, ...this.#blocks.map(({ node }) => node));
    if (!sheet) return;
    this.node.classList.toggle("diff", Boolean(sheet.oldLines));
    const lastLine = Math.max(sheet.lines.at(-1) ?? 0, sheet.oldLines?.at(-1) ?? 0);
    this.node.style.setProperty("--digits", String(String(lastLine).length));
    for (const { node } of this.#blocks) this.#near.observe(node);
    if (sheet.text.length < FILL_ALL_LENGTH)
      this.#timer = setTimeout(() => this.#fillRest(), PAUSE_MS);
  }

  /** The current match's row if it is in view, else the first row that is. */
  spot(): Spot | undefined {
    const { top } = this.node.getBoundingClientRect();
    const inView = (node: Element): boolean => this.#isInView(node);
    const current = this.#blockOf(this.#rowOfMatch(this.#current));
    const mark = current && inView(current.node) && this.node.querySelector(".current");
    const block = mark && inView(mark) ? current : this.#blocks.find(({ node }) => inView(node));
    if (!block) return undefined;
    this.#fill(block);
    const rows = [...block.node.children];
    const at = rows.findIndex((row) => (mark && inView(mark) ? row.contains(mark) : inView(row)));
    const row = rows[at];
    return row && { row: block.first + at, offset: row.getBoundingClientRect().top - top };
  }

  scrollTo({ row, offset }: Spot): void {
    const node = this.#layOut(row);
    if (node) this.#bring(node, offset);
  }

  /** Frames the rows of one change, and puts the first of them a little below the top. */
  showChange([first, end]: Range): void {
    this.#change = [first, end];
    for (const row of this.node.querySelectorAll(".chosen")) row.classList.remove("chosen");
    this.scrollTo({ row: first, offset: this.node.clientHeight / 5 });
    for (const block of this.#blocks) this.#markChange(block);
  }

  isChangeInView(): boolean {
    return [...this.node.querySelectorAll(".chosen")].some((row) => this.#isInView(row));
  }

  #isInView(node: Element): boolean {
    const [view, box] = [this.node.getBoundingClientRect(), node.getBoundingClientRect()];
    return box.bottom > view.top + 1 && box.top < view.bottom;
  }

  #markChange({ node, first, end }: Block): void {
    const [from, to] = this.#change;
    for (let row = Math.max(from, first); row < Math.min(to, end); row++) {
      node.children[row - first]?.classList.add("chosen");
    }
  }

  /** The first row that is at least partly in view. */
  topRow(): number {
    const { top } = this.node.getBoundingClientRect();
    const isBelow = (node: Element): boolean => node.getBoundingClientRect().bottom > top + 1;
    const block = this.#blocks.find(({ node }) => isBelow(node));
    return block ? block.first + Math.max([...block.node.children].findIndex(isBelow), 0) : 0;
  }

  /** Makes a match the current one, and with `reveal` brings it into view. */
  setCurrent(match: number, reveal: boolean): void {
    for (const mark of this.node.querySelectorAll(".current")) mark.classList.remove("current");
    this.#current = match;
    if (match < 0) return;
    if (reveal) this.#layOut(this.#rowOfMatch(match));
    const [mark] = this.#markCurrent(this.node);
    if (!reveal || !mark) return;
    const view = this.node.getBoundingClientRect();
    const { top, bottom } = mark.getBoundingClientRect();
    const margin = view.height / 10;
    if (top < view.top + margin || bottom > view.bottom - margin)
      this.#bring(mark, view.height / 3);
  }

  #markCurrent(within: Element): NodeListOf<Element> {
    const marks = within.querySelectorAll(`[data-match="${this.#current}"]`);
    for (const mark of marks) mark.classList.add("current");
    return marks;
  }

  #bring(node: Element, offset: number): void {
    const distance = node.getBoundingClientRect().top - this.node.getBoundingClientRect().top;
    this.node.scrollTop += distance - offset;
  }

  #rowOfMatch(match: number): number {
    const start = this.#sheet?.matches.starts[match];
    return this.#sheet && start !== undefined ? firstAbove(this.#sheet.starts, start) - 1 : -1;
  }

  #blockOf(row: number): Block | undefined {
    return this.#blocks.find(({ first, end }) => first <= row && row < end);
  }

  /** Gives a row's block and its neighbours their true heights, so that nothing shifts later. */
  #layOut(row: number): Element | undefined {
    const block = this.#blockOf(row);
    if (!block) return undefined;
    const at = this.#blocks.indexOf(block);
    for (const near of this.#blocks.slice(Math.max(at - 1, 0), at + 2)) {
      this.#fill(near);
      near.node.classList.add("laid-out");
    }
    return block.node.children[row - block.first];
  }

  #fill(block: Block | undefined): void {
    if (!this.#sheet || !block || block.node.firstChild) return;
    for (let row = block.first; row < block.end; row++)
      block.node.append(drawRow(this.#sheet, row));
    this.#markCurrent(block.node);
    this.#markChange(block);
    this.#near.unobserve(block.node);
  }

  #fillRest(): void {
    const deadline = performance.now() + SLICE_MS;
    for (const block of this.#blocks) {
      if (performance.now() > deadline) {
        this.#timer = setTimeout(() => this.#fillRest(), 2 * SLICE_MS);
        return;
      }
      this.#fill(block);
    }
  }
}

function blocksOf({ starts, kinds: { length: rows }, text }: Sheet): Block[] {
  const mostRows = Math.max(BLOCK_ROWS, rows / MOST_BLOCKS);
  const mostLength = Math.max(BLOCK_LENGTH, text.length / MOST_BLOCKS);
  const blocks: Block[] = [];
  for (let first = 0; first < rows; ) {
    const start = starts[first] ?? 0;
    const end = Math.min(
      Math.floor(first + mostRows),
      firstAbove(starts, start + mostLength),
      rows,
    );
    const node = html("div", { class: "block" });
    const wrapped = Math.ceil(((starts[end] ?? 0) - start) / LINE_LENGTH);
    node.style.setProperty("--lines", String(Math.max(end - first, wrapped)));
    blocks.push({ node, first, end });
    first = end;
  }
  return blocks;
}
