// One index in one wasm instance, used synchronously, in a worker or in the caller's thread.
// No two indexes share memory, so a fault in one cannot reach another, and letting go of the
// engine frees everything.

import { type CheckedScope, wellFormed } from "./check.ts";
import { type Piece, startPiece } from "./piece.ts";
import { type Export, type Input, openPort, type Port, stopped } from "./port.ts";
import { type Matcher, startMatcher } from "./regex.ts";
import type { Change, Hits, Info, PageEntry, Results, Spans, Version } from "./types.ts";

/** One result of reading a stream of bytes. */
export type Step = { done: true } | { done: false; value: Uint8Array };

/** A file that a head names. */
export interface PartFile {
  name: string;
  bytes: number;
}

/** What the app's page view needs of a page. A heading's offsets are in the page's text. */
export interface Outline {
  title: string;
  url: string;
  headings: { start: number; end: number; anchor?: string }[];
}

/** The modules that the reader calls on. */
interface Helpers {
  pieces: Record<string, Piece>;
  matcher?: Matcher;
}

type Optional = string | undefined;
export type Operations = ReturnType<typeof operationsOf>;
export type Method = keyof Operations;

/** Runs one operation. It throws nothing but `RevfindError`. */
export type Engine = <M extends Method>(
  method: M,
  args: Parameters<Operations[M]>,
) => ReturnType<Operations[M]>;

/** A pattern without any of these is well formed and in NFC. */
const NOT_ASCII = /[\x80-\uffff]/;

function operationsOf({ wasm, call }: Port, helpers: Helpers) {
  let files: PartFile[] = [];
  let raw = false;

  function normal(pattern: string, exact: boolean): string {
    if (!NOT_ASCII.test(pattern)) return pattern;
    wellFormed("the pattern", pattern);
    // A raw text was never normalised, so an exact pattern must not be either.
    return raw && exact ? pattern : pattern.normalize();
  }

  function query<T>(
    exported: Export,
    pattern: string,
    { exact, version, path }: CheckedScope,
    offset = 0,
    limit = 0,
    loose = false,
    filter?: Input[],
    quick = false,
  ): T {
    const inputs: Input[] = [normal(pattern, exact)];
    const scoped = (version ?? path) !== undefined;
    if (scoped) inputs.push(version, path);
    return call(
      exported,
      filter ? inputs.concat(filter) : inputs,
      +exact,
      +scoped,
      offset,
      limit,
      +loose,
      +quick,
    );
  }

  return {
    /** Takes the next piece of the head or of a part. Gives the file's length once it is known. */
    receive: (step: Step, compact: boolean): number | undefined =>
      call(wasm.receive, step.done ? [] : [step.value], +compact),
    /** After the head: its bytes, if only the reader with every engine can open it. */
    takeForeignHead: (): Uint8Array | undefined => call(wasm.take_foreign_head),
    /** After the head: the files to receive next, in order. */
    files(): PartFile[] {
      files = call(wasm.files);
      return files;
    },
    /** After the last file. */
    finish(): { versions: Version[]; latest: string } {
      const [versions, latest] = call<[Version[], string]>(wasm.finish);
      raw = call<Info>(wasm.info).raw;
      return { versions, latest };
    },
    /** In the lazy reader: takes a file that a query lacked. */
    supply: (name: string, bytes: Uint8Array): void => call(wasm.supply, [name, bytes]),
    /** The name of the piece that knows a language, if one does. */
    pieceFor: (tag: string): Optional => call(wasm.piece_for, [tag]),
    addPiece(name: string, module: WebAssembly.Module): void {
      helpers.pieces[name] = startPiece(module);
    },

    count: (pattern: string, scope: CheckedScope): number => query(wasm.count, pattern, scope),
    locate: (pattern: string, scope: CheckedScope, offset: number, limit: number): Hits =>
      query(wasm.locate, pattern, scope, offset, limit),
    history: (pattern: string, scope: CheckedScope): number[] =>
      query(wasm.history, pattern, scope),
    /** For a regular expression: the hits in some `paging`, or without that the history. */
    grep(
      module: WebAssembly.Module,
      pattern: string,
      { exact, version, path }: CheckedScope,
      ...paging: number[]
    ): Hits | number[] {
      helpers.matcher ??= startMatcher(module);
      const bytes = new TextEncoder().encode(normal(pattern, exact));
      const needles = helpers.matcher("compile", bytes, exact);
      return call(wasm.grep, [needles, version, path], +!paging.length, ...paging);
    },
    changes: (from: string, to: string): Change[] => call(wasm.changes, [from, to]),
    /** Only in the reader with every engine. */
    outline: (path: string, version: Optional): Outline => call(wasm.outline, [path, version]),
    search: (
      words: string,
      scope: CheckedScope,
      offset: number,
      limit: number,
      loose: boolean,
      filter: Input[],
      quick?: boolean,
    ): Results => query(wasm.search, words, scope, offset, limit, loose, filter, quick),
    filters(): Record<string, string[]> {
      const filters = new Map<string, string[]>();
      for (const [key, value] of call<[string, string][]>(wasm.filters))
        filters.set(key, [...(filters.get(key) ?? []), value]);
      return Object.fromEntries(filters);
    },
    offsets(pattern: string | Uint8Array): Uint32Array {
      if (typeof pattern === "string") wellFormed("the pattern", pattern);
      return new Uint32Array(call<Uint8Array>(wasm.offsets, [pattern]).buffer);
    },
    text: (path: string, version: Optional): string => call(wasm.text, [path, version]),
    pages: (version: Optional): PageEntry[] => call(wasm.pages, [undefined, version]),
    revisions: (path: string): Spans[] => call(wasm.revisions, [path]),
    info: (): Info => ({
      ...call<Info>(wasm.info),
      files: files.map((file) => file.name),
      memory: wasm.memory.buffer.byteLength,
    }),
  };
}

/** Makes an engine that is ready to receive an index. */
export async function createEngine(module: WebAssembly.Module): Promise<Engine> {
  const helpers: Helpers = { pieces: {} };
  const port = await openPort(
    module,
    (name, word) => helpers.pieces[name]?.(word),
    (lines) => helpers.matcher?.("find", lines),
  ).catch((cause) => {
    throw stopped(cause);
  });
  const operations = operationsOf(port, helpers);
  return (method, args) => Reflect.apply(operations[method], undefined, args);
}
