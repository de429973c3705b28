// Opens an index for the app: whole, or by its lazy form so that first results need not wait.

import type { Progress, Source } from "../../client/index.ts";
import { openLazily } from "../../client/lazy/open.ts";
import { Reading } from "../../client/lazy/start.ts";
import type { Loading } from "../../client/load.ts";
import { indexOn } from "../../client/methods.ts";
import { openPlace } from "../../client/source.ts";
import { loadWhole, type Settings } from "../../client/whole.ts";
import { Corpus } from "./corpus.ts";

/** A URL to fetch, base64 from a page that holds everything, or the bytes themselves. */
export type Bytes = { url: string } | { base64: string } | Uint8Array;

/** The modules that read an index. */
export type Modules = {
  wasm: Bytes;
  regex: Bytes;
  /** The languages' pieces by name, where they are not files beside the engine. */
  languages?: Record<string, Bytes>;
};

type Report = (progress: Progress) => void;

function source(bytes: Bytes): URL | Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if ("url" in bytes) return new URL(bytes.url);
  const binary = atob(bytes.base64);
  const decoded = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) decoded[at] = binary.charCodeAt(at);
  return decoded;
}

export class Opening {
  readonly #source: Source;
  readonly #settings: Settings;

  constructor(index: Bytes, { wasm, regex, languages = {} }: Modules) {
    this.#source = source(index);
    const pieces = Object.entries(languages).map(([name, piece]) => [name, source(piece)]);
    this.#settings = {
      wasm: source(wasm),
      regex: source(regex),
      languages: Object.fromEntries(pieces),
      worker: false,
    };
  }

  async whole(onProgress: Report, request?: Loading["request"]): Promise<Corpus> {
    const loaded = await loadWhole(this.#source, { ...this.#settings, onProgress }, request);
    const index = indexOn(loaded);
    loaded.backend.rehearse(index);
    return new Corpus(index, loaded.backend);
  }

  /** The lazy form if the file's first bytes say that there is one and it opens, else the whole. */
  async soonest(onProgress: Report): Promise<Corpus> {
    let isLazy = false;
    try {
      return await this.whole(onProgress, async (place, stop) => {
        const reading = new Reading(await openPlace(place, stop));
        isLazy = Boolean(await reading.lazyLength());
        return isLazy ? Promise.reject() : reading.rewound();
      });
    } catch (error) {
      if (!isLazy) throw error;
    }
    // If the index itself is at fault, opening it whole says how.
    return this.#lazy().catch(() => this.whole(onProgress));
  }

  /**
   * A lazy index reports progress only when it turns to the whole one. It is then given up, so
   * that the app's own copy is the only one fetched.
   */
  async #lazy(): Promise<Corpus> {
    const opening = new AbortController();
    let giveUp = (): void => opening.abort();
    const index = await openLazily(this.#source, {
      ...this.#settings,
      signal: opening.signal,
      onProgress: ({ loaded, total }) => loaded !== total && giveUp(),
    });
    giveUp = index.close;
    return new Corpus(index);
  }
}
