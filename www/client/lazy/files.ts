// Fetches the files that calls lack, each once however many wait for it, and abandons those that
// no call waits for any more.

import type { PartFile } from "../engine.ts";
import { unlessAborted } from "../error.ts";
import { early, naming } from "../load.ts";
import { openPlace, type Place, sibling } from "../source.ts";
import { Reading } from "./start.ts";
import type { Ledger } from "./visit.ts";

/** The next keystroke mostly needs what the last did, and has this long to say so. */
const GRACE_MS = 100;
/** The most requests that one call has under way. */
const AT_ONCE = 32;

/** The files whose last request failed, in any index of this page. */
const failed = new Set<string>();

type Supply = (name: string, bytes: Uint8Array) => unknown;
type Fetch = { done: Promise<void>; waiting: number; abandon: AbortController };

export class Files {
  readonly #fetches = new Map<string, Fetch>();
  readonly #index: Place;
  readonly #ledger: Ledger;
  readonly #supply: Supply;

  /** @param supply Checks a file, and takes it in. */
  constructor(index: Place, ledger: Ledger, supply: Supply) {
    this.#index = index;
    this.#ledger = ledger;
    this.#supply = supply;
  }

  /** The bytes that fetching `files` would add to the visit. */
  cost(files: PartFile[]): number {
    const isFree = (name: string) => this.#fetches.has(name) || this.#ledger.has(name);
    return files.reduce((sum, { name, bytes }) => sum + (isFree(name) ? 0 : bytes), 0);
  }

  /** Whether any of `files` has failed before. */
  static haveFailed(files: PartFile[]): boolean {
    return files.some(({ name }) => failed.has(name));
  }

  /** Resolves once all have been supplied. */
  async fetch(files: PartFile[], signal: AbortSignal | undefined): Promise<void> {
    for (let at = 0; at < files.length; at += AT_ONCE) {
      const batch = files.slice(at, at + AT_ONCE);
      this.#ledger.spend(this.cost(batch));
      const own = batch.map((file) => this.#fetches.get(file.name) ?? this.#start(file));
      for (const fetch of own) fetch.waiting++;
      this.#abandonUnwanted();
      try {
        await unlessAborted(Promise.all(own.map((fetch) => fetch.done)), signal);
      } finally {
        for (const fetch of own) fetch.waiting--;
        if (this.#fetches.size) setTimeout(() => this.#abandonUnwanted(), GRACE_MS);
      }
    }
  }

  close(): void {
    for (const { abandon } of this.#fetches.values()) abandon.abort();
  }

  #abandonUnwanted(): void {
    for (const [name, { waiting, abandon }] of this.#fetches) {
      if (waiting) continue;
      this.#fetches.delete(name);
      abandon.abort();
    }
  }

  #start({ name, bytes }: PartFile): Fetch {
    const abandon = new AbortController();
    const place = sibling(this.#index, name) as Place;
    const receive = async () => {
      try {
        // One byte too many is enough to show that it is another file.
        const contents = await new Reading(await openPlace(place, abandon.signal)).first(bytes + 1);
        if (abandon.signal.aborted) throw abandon.signal.reason;
        await this.#supply(name, contents);
        failed.delete(name);
        this.#ledger.arrived({ name, bytes });
      } catch (thrown) {
        if (!abandon.signal.aborted) failed.add(name);
        throw thrown;
      }
    };
    const done = naming(place, abandon.signal, receive).finally(() => {
      if (this.#fetches.get(name) === fetch) this.#fetches.delete(name);
      abandon.abort();
    });
    const fetch = { done: early(done), waiting: 0, abandon };
    this.#fetches.set(name, fetch);
    return fetch;
  }
}
