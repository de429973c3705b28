// Streams an index, and the part files that it names, into an engine.

import type { Backend } from "./backend.ts";
import { kindOf } from "./check.ts";
import { aborted, RevfindError } from "./error.ts";
import { languageLoader } from "./languages.ts";
import { matcherLoader } from "./matcher.ts";
import {
  distrust,
  label,
  openPlace,
  openValue,
  type Place,
  placeOf,
  type Stream,
  sibling,
} from "./source.ts";
import type { OpenOptions, Progress, Source, Version } from "./types.ts";

/** How many parts are requested beyond the one being read, to hide each request's round trip. */
const PARTS_AHEAD = 3;

export interface Loading {
  /** Starts an engine. `again` says that the first could not read the index. */
  start(again: boolean): Promise<Backend>;
  /** Requests the index file, if the source is a place. */
  request?: typeof openPlace | undefined;
  compact: boolean;
  languages: OpenOptions["languages"];
  regex: OpenOptions["regex"];
  report(progress: Progress): void;
  /** Aborts once the opening has failed or been cancelled. */
  stop: AbortSignal;
}

export interface Loaded {
  backend: Backend;
  versions: Version[];
  latest: string;
  matcher: ReturnType<typeof matcherLoader>;
}

/** Runs `work` on one file, and adds its name to a failure. */
export async function naming<T>(
  file: Place | undefined,
  stop: AbortSignal,
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof RevfindError) || !file) throw thrown;
    distrust(file, stop);
    const message = `cannot open ${label(file)}: ${thrown.message}`;
    throw new RevfindError(thrown.code, message, { cause: thrown.cause });
  }
}

/** Lets a promise fail before anything awaits it, or without anything ever doing so. */
export function early<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

/** The index is requested at once, while the wasm and the worker still load. */
export async function load(
  source: Source,
  { start, request = openPlace, compact, languages, regex, report, stop }: Loading,
): Promise<Loaded> {
  const asked = placeOf("the source", source);
  const url = kindOf(source) === "Response" && (source as Response).url;
  const place = url ? new URL(url) : asked;
  let starting = start(false);
  let loaded = 0;
  let total: number | undefined;

  async function receive(opening: Promise<Stream>, from: Place | undefined): Promise<Stream> {
    const stream = await naming(from, stop, () => opening);
    const backend = await starting;
    return naming(from, stop, async () => {
      for (;;) {
        const step = await stream.read();
        if (stop.aborted) throw aborted(stop);
        const length = await backend.call("receive", [step, compact]);
        if (step.done) return stream;
        loaded += step.value.length;
        const whole = total ?? length;
        // The end of the head is not yet the end: it may name parts.
        if (whole === undefined) report({ loaded });
        else if (loaded < whole) report({ loaded, total: whole });
      }
    });
  }

  const opening = async () =>
    asked ? request(asked, stop) : openValue("the source", source, stop);
  // A fault in the runtime should show even while the index's server is silent.
  let [head, backend] = await Promise.all([receive(opening(), place), starting]);

  const foreign = await backend.call("takeForeignHead", []);
  if (foreign) {
    backend.close();
    starting = start(true);
    backend = await starting;
    await naming(place, stop, async () => {
      await backend.call("receive", [{ done: false, value: foreign }, compact]);
      await backend.call("receive", [{ done: true }, compact]);
    });
  }

  const files = await backend.call("files", []);
  total = files.reduce((sum, file) => sum + file.bytes, loaded);
  const parts = files.map(({ name }) => sibling(head.place, name) ?? noPlaceForParts(files.length));
  const requests: Promise<Stream>[] = [];
  try {
    for (const [at, part] of parts.entries()) {
      for (const next of parts.slice(at + requests.length, at + 1 + PARTS_AHEAD)) {
        requests.push(early(openPlace(next, stop)));
      }
      await receive(requests.shift() as Promise<Stream>, part);
    }
  } catch (thrown) {
    // The head may be an old one from a cache, whose parts a deploy has since removed.
    distrust(place, stop);
    throw thrown;
  }

  const catalogue = await naming(place, stop, () => backend.call("finish", []));
  const { lang = [] } = await backend.call("filters", []);
  await languageLoader(backend, languages, head.place, stop)(lang);
  report({ loaded, total });
  return { backend, ...catalogue, matcher: matcherLoader(regex, head.place, stop) };
}

function noPlaceForParts(count: number): never {
  const message = `this is only the head of a split index, and its ${count} part files cannot be found from bytes alone; open it by URL or path, or build one file with -o`;
  throw new RevfindError("MISSING_PART", message);
}
