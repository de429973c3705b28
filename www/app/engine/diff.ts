// A unified diff of two revisions as a sheet, with the matches of both carried into it.

import { diffWordsWithSpace } from "diff";
import { commonLines, type Pair } from "./align.ts";
import type { Range } from "./corpus.ts";
import type { Look } from "./looks.ts";
import { type Revision, type RowKind, type Sheet, SheetWriter, splitLines } from "./sheet.ts";

export type Diff = {
  sheet: Sheet;
  added: number;
  removed: number;
  /** The rows of each run of changed lines. */
  changes: Range[];
};

/** Unchanged lines shown on each side of a change. */
const CONTEXT = 3;
/** Changed words are picked out only in blocks up to this size, that keep this share of the text. */
const WORD_DIFF_LENGTH = 6000;
const WORD_DIFF_KEPT = 0.4;
/** And only until the whole diff has spent this long on them. */
const WORD_DIFF_MS = 500;

/** One revision, read line by line from the top. */
class Side {
  readonly lines: string[];
  /** The next line, from 0, and where it starts. */
  line = 0;
  offset = 0;
  readonly #matches: Range[];
  readonly #looks: Look[];
  #match = 0;

  constructor({ text, matches, looks = [] }: Revision) {
    // With a final line end, a last line equals itself when more is written after it.
    this.lines = splitLines(text && !text.endsWith("\n") ? `${text}\n` : text);
    this.#matches = matches;
    this.#looks = looks;
  }

  /** Moves past the next line, and returns it with its matches. */
  take(): { text: string; look: Look; matches: Range[] } {
    const look = this.#looks[this.line] ?? "plain";
    const text = this.lines[this.line++] ?? "";
    const start = this.offset;
    this.offset += text.length;
    while ((this.#matches[this.#match]?.[1] ?? Infinity) <= start) this.#match++;
    const matches: Range[] = [];
    for (let at = this.#match; ; at++) {
      const match = this.#matches[at];
      if (!match || match[0] >= this.offset) return { text, look, matches };
      matches.push([Math.max(match[0], start) - start, Math.min(match[1], this.offset) - start]);
    }
  }
}

/** Unless `whole`, long unchanged stretches are folded away. */
export function compare(before: Revision, after: Revision, whole: boolean): Diff {
  const [old, now] = [new Side(before), new Side(after)];
  const writer = new SheetWriter();
  const matches: Range[] = [];
  const edits: Range[] = [];
  const changes: Range[] = [];
  const pairs = commonLines(old.lines, now.lines);
  const deadline = performance.now() + WORD_DIFF_MS;

  const write = (kind: RowKind): number => {
    const [line, oldLine] = [now.line + 1, old.line + 1];
    if (kind === "same") old.take();
    const taken = (kind === "removed" ? old : now).take();
    const start = writer.add(kind, taken.text, taken.look, line, oldLine);
    for (const [from, to] of taken.matches) matches.push([start + from, start + to]);
    return start;
  };

  const writeChange = ([oldEnd, newEnd]: Pair): void => {
    const gone = old.lines.slice(old.line, oldEnd).join("");
    const come = now.lines.slice(now.line, newEnd).join("");
    const row = writer.rows;
    let first: number | undefined;
    while (old.line < oldEnd || now.line < newEnd) {
      const start = write(old.line < oldEnd ? "removed" : "added");
      first ??= start;
    }
    if (first === undefined) return;
    changes.push([row, writer.rows]);
    if (performance.now() > deadline) return;
    for (const [from, to] of changedWords(gone, come)) edits.push([first + from, first + to]);
  };

  const writeSame = (count: number): void => {
    const head = now.line + old.line > 0 ? CONTEXT : 0;
    const isEnd = now.line + count === now.lines.length && old.line + count === old.lines.length;
    const folded = count - head - (isEnd ? 0 : CONTEXT);
    for (let done = 0; done < count; done++) {
      if (whole || folded < 2 || done < head || done >= head + folded) write("same");
      else {
        if (done === head) writer.add("fold", String(folded), "plain", now.line + 1, old.line + 1);
        old.take();
        now.take();
      }
    }
  };

  for (const [start, count] of runs(pairs)) {
    writeChange(start);
    writeSame(count);
  }
  writeChange([old.lines.length, now.lines.length]);
  return {
    sheet: writer.finish(matches, edits),
    added: now.lines.length - pairs.length,
    removed: old.lines.length - pairs.length,
    changes,
  };
}

/** Groups pairs that follow each other on both sides. */
function runs(pairs: Pair[]): [start: Pair, count: number][] {
  const found: [Pair, number][] = [];
  for (const pair of pairs) {
    const run = found.at(-1);
    if (run && run[0][0] + run[1] === pair[0] && run[0][1] + run[1] === pair[1]) run[1]++;
    else found.push([pair, 1]);
  }
  return found;
}

/** The words that differ, as ranges in `gone + come`. */
function changedWords(gone: string, come: string): Range[] {
  if (!gone || !come || gone.length + come.length > WORD_DIFF_LENGTH) return [];
  const sideAt = (offset: number) => ({ offset, ranges: [] as Range[] });
  const sides = [sideAt(0), sideAt(gone.length)] as const;
  let kept = 0;
  const changes = diffWordsWithSpace(gone, come, { timeout: WORD_DIFF_MS }) ?? [];
  for (const { added, removed, value } of changes) {
    if (!added && !removed) {
      kept += value.length;
      for (const side of sides) side.offset += value.length;
      continue;
    }
    const side = sides[added ? 1 : 0];
    const last = side.ranges.at(-1);
    // Changed words with one space between them read as one change.
    const joins = last && side.offset - last[1] <= 1;
    if (joins) last[1] = side.offset + value.length;
    else side.ranges.push([side.offset, side.offset + value.length]);
    side.offset += value.length;
  }
  const isRewrite = kept < WORD_DIFF_KEPT * Math.min(gone.length, come.length);
  return isRewrite ? [] : sides.flatMap((side) => side.ranges);
}
