// A page or a diff as numbered rows. It is one string and a few typed arrays, so that even a very
// long one reaches the main thread without a pause.

import type { Range } from "./corpus.ts";
import { LOOKS, type Look } from "./looks.ts";

export const ROW_KINDS = ["same", "added", "removed", "fold"] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** One text of a page. Lines that `looks` does not reach are plain. */
export type Revision = { text: string; matches: Range[]; looks?: Look[] };

export type Sheet = {
  text: string;
  /** Row `i` is `text.slice(starts[i], starts[i + 1])`. A fold's text is its number of lines. */
  starts: Uint32Array;
  /** Places in ROW_KINDS. */
  kinds: Uint8Array;
  /** Places in LOOKS. */
  looks: Uint8Array;
  /** Each row's line in the shown version, from 1. A removed row has the line that follows it. */
  lines: Uint32Array;
  /** Each row's line in the version compared with. Absent unless this is a diff. */
  oldLines?: Uint32Array;
  matches: Ranges;
  /** The words that changed within added and removed rows. */
  edits: Ranges;
};

/** Stretches of a sheet's text. Both arrays ascend. */
export type Ranges = { starts: Uint32Array; ends: Uint32Array };

/** A longer line is split into rows, since the browser lays a row out in one go. */
const ROW_LENGTH = 4000;

/** A text's lines, each with its line end. */
export function splitLines(text: string): string[] {
  return text ? text.split(/(?<=\n)/) : [];
}

export class SheetWriter {
  readonly #pieces: string[] = [];
  readonly #starts = [0];
  readonly #kinds: number[] = [];
  readonly #looks: number[] = [];
  readonly #lines: number[] = [];
  readonly #oldLines: number[] = [];
  #length = 0;

  get rows(): number {
    return this.#kinds.length;
  }

  /** Adds a line, and returns where it starts in the sheet's text. */
  add(kind: RowKind, text: string, look: Look, line: number, oldLine = 0): number {
    const start = this.#length;
    this.#pieces.push(text);
    this.#length += text.length;
    for (let end = 0; end < text.length; ) {
      end = rowEnd(text, end);
      this.#starts.push(start + end);
      this.#kinds.push(ROW_KINDS.indexOf(kind));
      this.#looks.push(LOOKS.indexOf(look));
      this.#lines.push(line);
      this.#oldLines.push(oldLine);
    }
    return start;
  }

  /** `edits` are given for a diff only. */
  finish(matches: Range[], edits?: Range[]): Sheet {
    return {
      text: this.#pieces.join(""),
      starts: Uint32Array.from(this.#starts),
      kinds: Uint8Array.from(this.#kinds),
      looks: Uint8Array.from(this.#looks),
      lines: Uint32Array.from(this.#lines),
      oldLines: edits && Uint32Array.from(this.#oldLines),
      matches: pack(matches),
      edits: pack(edits ?? []),
    };
  }
}

export function plainSheet({ text, matches, looks }: Revision): Sheet {
  const writer = new SheetWriter();
  for (const [at, line] of splitLines(text).entries()) {
    writer.add("same", line, looks?.[at] ?? "plain", at + 1);
  }
  return writer.finish(matches);
}

function rowEnd(line: string, start: number): number {
  if (line.length - start <= ROW_LENGTH + 1) return line.length;
  const afterSpace = line.slice(start, start + ROW_LENGTH).lastIndexOf(" ") + 1;
  const end = start + (afterSpace || ROW_LENGTH);
  return /[\udc00-\udfff]/.test(line.charAt(end)) ? end - 1 : end;
}

function pack(ranges: Range[]): Ranges {
  return {
    starts: Uint32Array.from(ranges, ([start]) => start),
    ends: Uint32Array.from(ranges, ([, end]) => end),
  };
}
