// Reads any source as a stream of pieces, so that no file is ever whole in JavaScript's memory.

import { badArgument, isBytes, kindOf } from "./check.ts";
import type { Step } from "./engine.ts";
import { RevfindError, reason } from "./error.ts";

/** A URL, or in Node a file's path. */
export type Place = URL | string;

export interface Stream {
  read(): Promise<Step>;
  /** Where it really came from, after redirects. Part files lie beside that. */
  place?: Place | undefined;
  response?: Response;
}

/** Large enough that the cost of a piece is lost in the copying. */
const PIECE_BYTES = 1 << 20;

/** URLs whose last answer was unusable. The browser's cache may still hold that answer. */
const suspect = new Set<string>();

/** Notes a failure of `place`, unless it failed only because the whole opening was stopped. */
export function distrust(place: Place | undefined, stop: AbortSignal): void {
  if (place && !stop.aborted) suspect.add(String(place));
}

/** The place that a string or URL names; undefined for any other kind of source. */
export function placeOf(name: string, source: unknown): Place | undefined {
  if (typeof source !== "string" && kindOf(source) !== "URL") return undefined;
  const text = String(source);
  if (globalThis.process?.versions?.node && !/^(https?|file|data|blob):/i.test(text)) return text;
  try {
    if (text) return new URL(text, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    // Refused below.
  }
  throw badArgument(name, "a valid URL", text);
}

/** A place as an error message names it. A data URL is its whole contents. */
export function label(place: Place): string {
  return String(place).replace(/^(data:.{30}).+/s, "$1…");
}

/** The file called `name` in the same folder, if there is a folder. */
export function sibling(place: Place | undefined, name: string): Place | undefined {
  if (typeof place === "string") return place.replace(/[^/\\]*$/, () => name);
  return place?.pathname.startsWith("/") ? new URL(name, place) : undefined;
}

/** Starts reading. When `stop` aborts, the connection or file is let go. */
export async function openPlace(place: Place, stop: AbortSignal): Promise<Stream> {
  const isFile = typeof place === "string" || place.protocol === "file:";
  if (isFile && globalThis.process?.versions?.node) return fromFile(place, stop);
  const cache = suspect.delete(String(place)) ? "reload" : "default";
  const response = await fetch(place, { signal: stop, cache }).catch((cause) => {
    const causes = "the network is down, or CORS or a Content-Security-Policy forbids it";
    const message = `the request failed (${reason(cause)}); perhaps ${causes}`;
    throw new RevfindError("FETCH_FAILED", message, { cause });
  });
  return fromResponse(response, stop, place);
}

/** Starts reading a source that is not a place. */
export function openValue(name: string, source: unknown, stop: AbortSignal): Stream {
  if (isBytes(source)) return fromBytes(source);
  switch (kindOf(source)) {
    case "ArrayBuffer":
    case "SharedArrayBuffer": {
      // One that was transferred away is empty, and cannot be viewed.
      const buffer = source as ArrayBuffer;
      return fromBytes(buffer.byteLength ? new Uint8Array(buffer) : new Uint8Array());
    }
    case "Blob":
    case "File":
      return { read: readerOf(() => (source as Blob).stream(), stop, "IO") };
    case "Response":
      return fromResponse(source as Response, stop);
    default:
      throw badArgument(name, "a URL, a path, bytes, a Blob or a Response", source);
  }
}

function fromBytes(bytes: Uint8Array): Stream {
  let at = 0;
  return {
    async read() {
      if (at >= bytes.length) return { done: true };
      at += PIECE_BYTES;
      // A copy, because posting a view to a worker would copy the whole buffer each time.
      return { done: false, value: new Uint8Array(bytes.subarray(at - PIECE_BYTES, at)) };
    },
  };
}

function fromResponse(response: Response, stop: AbortSignal, asked?: Place): Stream {
  const { ok, status, statusText, body, url } = response;
  if (!ok) {
    const answer = status ? `${status} ${statusText}`.trim() : "with an opaque response";
    throw new RevfindError("FETCH_FAILED", `the server answered ${answer}`);
  }
  if (response.bodyUsed || body?.locked) {
    throw new RevfindError("BAD_ARGUMENT", "the Response's body has already been read");
  }
  const read = body ? readerOf(() => body, stop, "FETCH_FAILED") : fromBytes(new Uint8Array()).read;
  return { read, response, place: url ? new URL(url) : asked };
}

/** The stream is not locked until the first read, so `compileStreaming` can take it instead. */
function readerOf(
  stream: () => ReadableStream<Uint8Array>,
  stop: AbortSignal,
  code: "IO" | "FETCH_FAILED",
): Stream["read"] {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  return async () => {
    if (!reader) {
      reader = stream().getReader();
      stop.addEventListener("abort", () => reader?.cancel().catch(() => {}), { once: true });
    }
    return reader.read().catch((cause) => {
      const what = code === "IO" ? "reading failed" : "the connection was cut";
      throw new RevfindError(code, `${what} before the end (${reason(cause)})`, { cause });
    });
  };
}

async function fromFile(place: Place, stop: AbortSignal): Promise<Stream> {
  // Put together at run time, so that bundlers for the browser do not look for it.
  const name = ["node", "fs"].join(":");
  const fs: typeof import("node:fs") = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ name
  );
  let pieces: AsyncIterator<Uint8Array> | undefined;
  return {
    place,
    async read() {
      try {
        const options = { highWaterMark: PIECE_BYTES, signal: stop };
        pieces ??= fs.createReadStream(place, options)[Symbol.asyncIterator]();
        return (await pieces.next()) as Step;
      } catch (cause) {
        throw new RevfindError("IO", reason(cause), { cause });
      }
    },
  };
}
