// How values enter and leave the wasm reader. src/wasm/port.rs has its side, and says what each
// import does.

import { type ErrorCode, RevfindError, reason } from "./error.ts";

/** What the reader takes from the queue. Past the queue's end, every input is absent. */
export type Input = string | Uint8Array | undefined;
export type Export = (...numbers: number[]) => void;

/** The exports of the readers in src/wasm. */
type Exports = { memory: WebAssembly.Memory } & Record<
  | "receive"
  | "take_foreign_head"
  | "files"
  | "finish"
  | "supply"
  | "piece_for"
  | "info"
  | "filters"
  | "offsets"
  | "count"
  | "locate"
  | "history"
  | "grep"
  | "changes"
  | "outline"
  | "search"
  | "text"
  | "pages"
  | "revisions",
  Export
>;

export type Port = Awaited<ReturnType<typeof openPort>>;

/** Past this length, copying a string unit by unit is slower than calling the encoder. */
const SHORT_STRING = 32;
/** Safari's decoder fails once it has read 2 GB in all, so it is replaced well before. */
const DECODER_BYTES = 2 ** 30;

const encoder = /* @__PURE__ */ new TextEncoder();

export function stopped(cause: unknown): RevfindError {
  const message = `the wasm reader stopped (${reason(cause)}); it may have run out of memory, or be of another release than the script`;
  return new RevfindError("WASM_FAILED", message, { cause });
}

/**
 * @param askPiece Gives a language piece's answer, if that piece has been loaded.
 * @param askMatcher Gives the matches of the regular expression in some lines.
 */
export async function openPort(
  module: WebAssembly.Module,
  askPiece: (name: string, word: string) => string | undefined,
  askMatcher: (lines: Uint8Array) => Input,
) {
  let queue: Input[] = [];
  let taken = 0;
  let input: Input;
  const stack: unknown[] = [];
  let failure: RevfindError | undefined;
  let fault: RevfindError | undefined;

  let heap = new Uint8Array();
  let target: Uint8Array = heap;
  let decoder: TextDecoder;
  let decodable = 0;
  const fieldNames = new Map<number, string>();

  /** Growing the memory empties every view of it. */
  function memory(): Uint8Array {
    if (!heap.length) heap = new Uint8Array(wasm.memory.buffer);
    return heap;
  }

  /** An address above 2 GiB arrives as a negative number. */
  const view = (address: number, length: number) =>
    memory().subarray(address >>> 0, (address >>> 0) + length);

  function decode(address: number, length: number): string {
    decodable -= length;
    if (decodable <= 0) {
      decoder = new TextDecoder("utf-8", { ignoreBOM: true });
      decodable = DECODER_BYTES;
    }
    return decoder.decode(view(address, length));
  }

  /** Writes `text` if it is ASCII, which is its own UTF-8. */
  function writeAscii(text: string, start: number): boolean {
    const bytes = memory();
    let seen = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      bytes[start + at] = unit;
      seen |= unit;
    }
    return seen < 0x80;
  }

  const pop = <T>() => stack.pop() as T;
  const top = <T>() => stack[stack.length - 1] as T;

  const port = {
    next() {
      input = queue[taken++];
      return input?.length ?? -1;
    },
    fill(address: number, room: number) {
      if (typeof input !== "string") {
        view(address, room).set(input ?? []);
      } else if (input.length > SHORT_STRING || !writeAscii(input, address >>> 0)) {
        // Every pattern goes to the same place.
        if (target.byteOffset !== address || target.length !== room) target = view(address, room);
        return encoder.encodeInto(input, target).written;
      }
      return input?.length;
    },
    string: (address: number, length: number) => stack.push(decode(address, length)),
    bytes: (address: number, length: number) => stack.push(view(address, length).slice()),
    number: (value: number) => stack.push(value),
    flag: (value: number) => stack.push(value > 0),
    nothing: () => stack.push(undefined),
    list: () => stack.push([]),
    record: () => stack.push({}),
    item() {
      const value = pop();
      top<unknown[]>().push(value);
    },
    field(address: number, length: number) {
      const key = (address << 8) | length;
      const name = fieldNames.get(key) ?? decode(address, length);
      if (!fieldNames.has(key)) fieldNames.set(key, name);
      const value = pop();
      top<Record<string, unknown>>()[name] = value;
    },
    fail() {
      const message = pop<string>();
      failure = new RevfindError(pop<ErrorCode>(), message);
    },
    ask() {
      const word = pop<string>();
      queue = [askPiece(pop(), word)];
      taken = 0;
    },
    matches(address: number, length: number) {
      taken = 0;
      try {
        queue = [askMatcher(view(address, length))];
      } catch {
        // It found too many. The reader says so, and a throw would have been the end of it.
        queue = [];
      }
    },
  };
  const wasm = (await WebAssembly.instantiate(module, { port })).exports as Exports;

  /**
   * Calls an export, and gives its answer. It throws nothing but `RevfindError`.
   * An export ignores the numbers that it has no use for. Spreading a list of them would be slower.
   */
  function call<T>(
    exported: Export,
    inputs: Input[] = [],
    a = 0,
    b = 0,
    c = 0,
    d = 0,
    e = 0,
    f = 0,
  ): T {
    if (fault) throw fault;
    queue = inputs;
    taken = 0;
    failure = undefined;
    try {
      exported(a, b, c, d, e, f);
    } catch (thrown) {
      // A trap leaves the instance in no known state, so it gives no further answers.
      fault = stopped(failure ?? thrown);
      throw fault;
    }
    if (failure) throw failure;
    return pop<T>();
  }

  return { wasm, call };
}
