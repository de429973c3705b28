// One index in one wasm instance, used synchronously, in a worker or in the caller's thread.
// No two indexes share memory, so a fault in one cannot reach another, and letting go of the
// engine frees everything.

import { type Instance, instantiate } from "#glue/reader";
import { type CheckedScope, wellFormed } from "./check.ts";
import { type ErrorCode, RevfindError, reason } from "./error.ts";
import { type Piece, startPiece } from "./piece.ts";
import type { Hits, Info, PageEntry, Results, Spans, Version } from "./types.ts";

/** One result of reading a stream of bytes. */
export type Step = { done: true } | { done: false; value: Uint8Array };

/** A file that the head of a split index names. */
export interface PartFile {
  name: string;
  bytes: number;
}

type Optional = string | undefined;
export type Operations = ReturnType<typeof operationsOf>;
export type Method = keyof Operations;

/** Runs one operation. It throws nothing but `RevfindError`. */
export type Engine = <M extends Method>(
  method: M,
  args: Parameters<Operations[M]>,
) => ReturnType<Operations[M]>;

/** Room for the patterns that people type, so that the buffer seldom has to move. */
const USUAL_PATTERN_BYTES = 4096;
/** Past this length, copying a string unit by unit is slower than calling the encoder. */
const SHORT_PATTERN = 32;

const encoder = /* @__PURE__ */ new TextEncoder();

/** Writes patterns into a buffer in linear memory, which saves an allocation on every query. */
function patternWriter(wasm: Instance) {
  let capacity = USUAL_PATTERN_BYTES;
  let address = wasm.pattern_buffer(capacity);
  let buffer = new Uint8Array();

  /** Growing the memory empties every view of it. */
  function view(): Uint8Array {
    if (buffer.length !== capacity) buffer = new Uint8Array(wasm.memory.buffer, address, capacity);
    return buffer;
  }

  function bytes(pattern: Uint8Array): number {
    if (pattern.length > capacity) {
      address = wasm.pattern_buffer(pattern.length);
      capacity = pattern.length;
    }
    view().set(pattern);
    return pattern.length;
  }

  /** Writes the pattern if it is ASCII, which is well formed, in NFC, and its own UTF-8. */
  function ascii(pattern: string): boolean {
    const target = view();
    if (pattern.length > SHORT_PATTERN) {
      const { read, written } = encoder.encodeInto(pattern, target);
      return read === pattern.length && written === read;
    }
    let seen = 0;
    for (let at = 0; at < pattern.length; at++) {
      const unit = pattern.charCodeAt(at);
      target[at] = unit;
      seen |= unit;
    }
    return seen < 0x80;
  }

  function text(pattern: string, normalise: boolean): number {
    if (ascii(pattern)) return pattern.length;
    wellFormed("the pattern", pattern);
    const normal = normalise ? pattern.normalize() : pattern;
    const { read, written } = encoder.encodeInto(normal, view());
    return read === normal.length ? written : bytes(encoder.encode(normal));
  }

  return { bytes, text };
}

function operationsOf(wasm: Instance, pieces: Record<string, Piece>) {
  const write = patternWriter(wasm);
  let files: PartFile[] = [];
  let raw = false;
  // A raw text was never normalised, so an exact pattern must not be either.
  const put = (pattern: string, exact: boolean) => write.text(pattern, !(raw && exact));

  return {
    /** Takes the next piece of the head or of a part. Gives the file's length once it is known. */
    receive: (step: Step, compact: boolean): number | undefined => wasm.receive(step, compact),
    /** After the head: its bytes, if only the reader with every engine can open it. */
    takeForeignHead: (): Uint8Array | undefined => wasm.take_foreign_head(),
    /** After the head: the files to receive next, in order. */
    files(): PartFile[] {
      files = wasm.files();
      return files;
    },
    /** After the last file. */
    finish(): { versions: Version[]; latest: string } {
      wasm.finish();
      raw = wasm.info().raw;
      return { versions: wasm.versions(), latest: wasm.latest() };
    },
    /** The name of the piece that knows a language, if one does. */
    pieceFor: (tag: string): Optional => wasm.piece_for(tag),
    addPiece(name: string, module: WebAssembly.Module): void {
      pieces[name] = startPiece(module);
    },

    count: (pattern: string, { exact, version, path }: CheckedScope): number =>
      wasm.count(put(pattern, exact), exact, version, path),
    locate: (
      pattern: string,
      { exact, version, path }: CheckedScope,
      offset: number,
      limit: number,
    ): Hits => wasm.locate(put(pattern, exact), exact, version, path, offset, limit),
    history: (pattern: string, { exact, path }: CheckedScope): number[] =>
      wasm.history(put(pattern, exact), exact, path),
    search: (
      query: string,
      { exact, version, path }: CheckedScope,
      offset: number,
      limit: number,
      loose: boolean,
      filter: string,
    ): Results =>
      wasm.search(put(query, exact), exact, version, path, offset, limit, loose, filter),
    filters(): Record<string, string[]> {
      const filters = new Map<string, string[]>();
      for (const [key, value] of wasm.filters())
        filters.set(key, [...(filters.get(key) ?? []), value]);
      return Object.fromEntries(filters);
    },
    offsets: (pattern: string | Uint8Array): Uint32Array =>
      wasm.offsets(typeof pattern === "string" ? write.text(pattern, false) : write.bytes(pattern)),
    text: (path: string, version: Optional): string => wasm.text(path, version),
    pages: (version: Optional): PageEntry[] => wasm.pages(version),
    revisions: (path: string): Spans[] => wasm.revisions(path),
    info: (): Info => ({
      ...wasm.info(),
      files: files.map((file) => file.name),
      memory: wasm.memory.buffer.byteLength,
    }),
  };
}

function stopped(cause: unknown): RevfindError {
  const message = `the wasm reader stopped (${reason(cause)}); it may have run out of memory, or be of another release than the script`;
  return new RevfindError("WASM_FAILED", message, { cause });
}

/** Makes an engine that is ready to receive an index. */
export async function createEngine(module: WebAssembly.Module): Promise<Engine> {
  let operations: Operations;
  const pieces: Record<string, Piece> = {};
  try {
    const wasm = await instantiate(module, (name, word) => pieces[name]?.(word));
    operations = operationsOf(wasm, pieces);
  } catch (cause) {
    throw stopped(cause);
  }
  let fault: RevfindError | undefined;

  return (method, args) => {
    if (fault) throw fault;
    try {
      return Reflect.apply(operations[method], undefined, args);
    } catch (thrown) {
      const { code, message } = thrown as { code?: ErrorCode; message: string };
      if (typeof code === "string") throw new RevfindError(code, message);
      // A trap leaves the instance in no known state, so it gives no further answers.
      fault = stopped(thrown);
      throw fault;
    }
  };
}
