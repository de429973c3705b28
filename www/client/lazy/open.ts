// Opens an index by the head of its lazy form, or else whole.
//
// Only the index file's first bytes tell which it is, and waiting for them before asking for a
// reader would cost a round trip. So a guess is made. The script that a build writes beside a lazy
// index expects a lazy one, and any other script a whole one.

import expects from "#expects";
import { type Backend, startBackend } from "../backend.ts";
import { readerModule } from "../compile.ts";
import { reason, unlessAborted } from "../error.ts";
import { languageLoader } from "../languages.ts";
import { early, naming } from "../load.ts";
import { matcherLoader } from "../matcher.ts";
import { indexOn } from "../methods.ts";
import { defaultPiece } from "../runtime/module.ts";
import { distrust, openPlace, type Place, placeOf, type Stream, sibling } from "../source.ts";
import type { Index, Source } from "../types.ts";
import { loadWhole, openWhole, type Settings } from "../whole.ts";
import { lazyBackend } from "./backend.ts";
import { Files } from "./files.ts";
import { SECTION } from "./sign.ts";
import { Reading } from "./start.ts";
import { forgetStart, keepStart, Ledger, recallStart, type Start } from "./visit.ts";

/** These first bytes tell one index from another, since they reach past the checksum of its head. */
const IDENTITY = SECTION + 16;
const READER = "revfind-lazy.wasm";
/** About how much of the index file is still sent after the reading of it is given up. */
const OVERRUN_BYTES = 32_000;

/** A request for an index file, whose first bytes tell what to do with it. */
function peek(place: Place) {
  const cut = new AbortController();
  const reading = early(openPlace(place, cut.signal).then((stream) => new Reading(stream)));
  const lazyLength = early(reading.then((own) => own.lazyLength()));
  return {
    cut,
    lazyLength,
    /** All of the file, for an opening that `stop` ends. */
    async whole(stop: AbortSignal): Promise<Stream> {
      stop.addEventListener("abort", () => cut.abort());
      return (await reading).rewound();
    },
    async start(length: number): Promise<Start> {
      const own = await reading;
      const start = { bytes: await own.first(length), from: own.stream.place ?? place };
      cut.abort();
      keepStart(place, start, own.stream);
      return start;
    },
  };
}

export async function openLazily(source: Source, settings: Settings): Promise<Index> {
  const place = placeOf("the source", source);
  if (!place || !sibling(place, "")) return openWhole(source, settings);
  const recalled = recallStart(place);
  const request = recalled ? undefined : peek(place);
  const life = new AbortController();
  try {
    if (request && expects !== "lazy") {
      let isLazy = false;
      const index = await openWhole(source, settings, async (_, stop) => {
        isLazy = Boolean(await request.lazyLength);
        return isLazy ? Promise.reject() : request.whole(stop);
      }).catch((thrown) => (isLazy ? undefined : Promise.reject(thrown)));
      if (index) return index;
    }
    const starting = early(startEngine(place, settings, life.signal));
    const start = await unlessAborted(
      naming(place, life.signal, async () => {
        const length = await request?.lazyLength;
        return length ? request?.start(length) : recalled;
      }),
      settings.signal,
    );
    const opening = start && openOn(starting, place, start, Boolean(request), settings, life);
    const index = opening && (await unlessAborted(opening, settings.signal));
    if (index) return index;
    life.abort();
    return await openWhole(
      source,
      settings,
      start ? undefined : request && ((_, stop) => request.whole(stop)),
    );
  } catch (thrown) {
    life.abort();
    request?.cut.abort();
    if (!settings.signal?.aborted) forgetStart(place);
    throw thrown;
  }
}

/** Without its reader, a lazy index is opened whole. */
async function startEngine(
  place: Place,
  { worker }: Settings,
  stop: AbortSignal,
): Promise<Backend | undefined> {
  try {
    return await startBackend(
      early(readerModule(defaultPiece(READER, place), false, stop)),
      worker,
      stop,
    );
  } catch (cause) {
    if (!stop.aborted) console.warn(`revfind: no lazy opening without ${READER}: ${reason(cause)}`);
    return undefined;
  }
}

/** Gives the engine the start of the index file, and asks what every later call needs. */
async function receive(engine: Backend, start: Uint8Array) {
  const [, , catalogue, { bytes }, { lang = [] }] = await Promise.all([
    engine.call("receive", [{ done: false, value: start }, false]),
    engine.call("files", []),
    engine.call("finish", []),
    engine.call("info", []),
    engine.call("filters", []),
  ]);
  return { engine, catalogue, bytes, lang };
}

async function openOn(
  starting: Promise<Backend | undefined>,
  place: Place,
  { bytes: start, from }: Start,
  wasFetched: boolean,
  settings: Settings,
  life: AbortController,
): Promise<Index | undefined> {
  const stop = life.signal;
  const opening = starting.then(
    (engine) => engine && naming(place, stop, () => receive(engine, start)),
  );
  const ledger = new Ledger(place, start.subarray(0, IDENTITY).join());
  if (wasFetched) ledger.spend(start.length + OVERRUN_BYTES);
  const files = new Files(from, ledger, async (...file) =>
    (await opening)?.engine.call("supply", file),
  );
  stop.addEventListener("abort", () => files.close());
  // The browser's cache has these, and they are read from there while the engine starts.
  if (!wasFetched) early(files.fetch(ledger.recent, undefined));

  const opened = await opening;
  if (!opened) return undefined;
  const { engine, catalogue, bytes, lang } = opened;
  const loadLanguages = languageLoader(engine, settings.languages, from, stop);

  /** Requests the index file anew. It must open with the first `length` bytes that it had. */
  async function request(place: Place, stop: AbortSignal, length?: number): Promise<Stream> {
    const reading = new Reading(await openPlace(place, stop));
    return reading.expect(start.subarray(0, length)).catch((thrown) => {
      forgetStart(place);
      throw thrown;
    });
  }

  const backend = lazyBackend({
    engine,
    files,
    ledger,
    bytes,
    loadLanguages: (tags) => loadLanguages(lang.filter((tag) => tags?.includes(tag) ?? true)),
    async loadWhole(onProgress) {
      const { backend } = await loadWhole(
        place,
        { ...settings, onProgress, signal: stop },
        request,
      );
      // The browser's cache has it now, so the next page takes it rather than fetch anything new.
      ledger.spend(bytes);
      return backend;
    },
    report: (progress) => settings.onProgress?.(progress),
    async checkIndex() {
      const cut = new AbortController();
      distrust(place, stop);
      try {
        await naming(place, stop, () => request(place, cut.signal, IDENTITY));
      } catch (thrown) {
        if (Object(thrown).code === "DAMAGED") throw thrown;
      } finally {
        cut.abort();
      }
    },
    life,
  });
  settings.onProgress?.({ loaded: start.length, total: start.length });
  return indexOn({ backend, ...catalogue, matcher: matcherLoader(settings.regex, from, stop) });
}
