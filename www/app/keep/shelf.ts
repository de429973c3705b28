// The indexes that the reader opened or built, kept in IndexedDB for the next visit.
// They are kept and passed on as bytes. WebKit stores no Blob in a private window, and its workers
// read none in a page from file://.

import { createStore, delMany, get, keys, setMany, type UseStore } from "idb-keyval";

export type IndexBytes = Uint8Array<ArrayBuffer>;

export type Kept = { name: string; size: number; isStored: boolean };

/** Earlier releases kept Blobs. */
type Stored = IndexBytes | Blob;

/** The size has an entry of its own, so that listing reads no index into memory. */
const sizeKey = (name: string): string[] => ["size", name];

/** Several apps may share an origin, so each folder has its own shelf. */
const KEY = `revfind ${location.pathname.replace(/index\.html$/, "")}`;

export class Shelf {
  #store: UseStore | undefined;
  /** What the browser refused to store lasts until the page is closed. */
  readonly #unstored = new Map<string, IndexBytes>();

  /** The index that an address with no state opens. */
  get lastUsed(): string {
    try {
      return localStorage.getItem(KEY) ?? "";
    } catch {
      return "";
    }
  }

  set lastUsed(name: string) {
    if (this.#unstored.has(name)) return;
    try {
      if (name) localStorage.setItem(KEY, name);
      else localStorage.removeItem(KEY);
    } catch {
      // Without storage, the app's own index opens.
    }
  }

  async list(): Promise<Kept[]> {
    // A store that cannot be opened has kept nothing, as `add` said at the time.
    const stored = await this.#use(listStored).catch(() => []);
    const unstored = Array.from(this.#unstored, ([name, { length }]) => ({
      name,
      size: length,
      isStored: false,
    }));
    return [...stored, ...unstored];
  }

  async take(name: string): Promise<IndexBytes> {
    const kept = this.#unstored.get(name) ?? (await this.#use((store) => get<Stored>(name, store)));
    if (!kept) throw new Error(`No index called “${name}” is kept on this device.`);
    return kept instanceof Blob ? new Uint8Array(await kept.arrayBuffer()) : kept;
  }

  /** Never replaces an index: a name that is taken gets a number. */
  async add(wanted: string, bytes: IndexBytes): Promise<{ name: string; refusal?: unknown }> {
    const taken = new Set((await this.list()).map(({ name }) => name));
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
    const entries: [IDBValidKey, unknown][] = [
      [name, bytes],
      [sizeKey(name), bytes.length],
    ];
    try {
      await this.#use((store) => setMany(entries, store));
      return { name };
    } catch (refusal) {
      this.#unstored.set(name, bytes);
      return { name, refusal };
    }
  }

  async remove(name: string): Promise<void> {
    if (!this.#unstored.delete(name)) {
      await this.#use((store) => delMany([name, sizeKey(name)], store));
    }
    if (this.lastUsed === name) this.lastUsed = "";
  }

  async #use<Answer>(act: (store: UseStore) => Promise<Answer>): Promise<Answer> {
    this.#store ??= createStore(KEY, "indexes");
    // A transaction whose request fails has no error of its own yet, and rejects with null.
    return act(this.#store).catch((cause) => {
      throw cause ?? new Error("The browser's storage refused it.");
    });
  }
}

async function listStored(store: UseStore): Promise<Kept[]> {
  const names = (await keys(store)).filter((key) => typeof key === "string");
  const sizeOf = async (name: string): Promise<number> =>
    (await get<number>(sizeKey(name), store)) ?? (await get<Blob>(name, store))?.size ?? 0;
  return Promise.all(
    names.map(async (name) => ({ name, size: await sizeOf(name), isStored: true })),
  );
}
