// The indexes that the reader opened or built, kept in IndexedDB for the next visit.

import { createStore, del, entries, get, set, type UseStore } from "idb-keyval";

export type Kept = { name: string; blob: Blob };

/** Several apps may share an origin, so each folder has its own shelf. */
const KEY = `revfind ${location.pathname.replace(/index\.html$/, "")}`;

export class Shelf {
  #store: UseStore | undefined;
  /** What the browser refused to store lasts until the page is closed. */
  readonly #unstored = new Map<string, Blob>();

  /** The index that an address with no state opens. */
  get lastUsed(): string {
    try {
      return localStorage.getItem(KEY) ?? "";
    } catch {
      return "";
    }
  }

  set lastUsed(name: string) {
    try {
      if (name) localStorage.setItem(KEY, name);
      else localStorage.removeItem(KEY);
    } catch {
      // Without storage, the app's own index opens.
    }
  }

  async list(): Promise<Kept[]> {
    const stored = await this.#use((store) => entries<string, Blob>(store)).catch(() => []);
    return [...stored, ...this.#unstored].map(([name, blob]) => ({ name, blob }));
  }

  async take(name: string): Promise<Blob> {
    const blob = this.#unstored.get(name) ?? (await this.#use((store) => get<Blob>(name, store)));
    if (!blob) throw new Error(`No index called “${name}” is kept on this device.`);
    return blob;
  }

  /** Never replaces an index: a name that is taken gets a number. */
  async add(wanted: string, blob: Blob): Promise<{ name: string; refusal?: unknown }> {
    const taken = new Set((await this.list()).map(({ name }) => name));
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted} (${copy})`;
    try {
      await this.#use((store) => set(name, blob, store));
      return { name };
    } catch (refusal) {
      this.#unstored.set(name, blob);
      return { name, refusal };
    }
  }

  async remove(name: string): Promise<void> {
    if (!this.#unstored.delete(name)) await this.#use((store) => del(name, store));
    if (this.lastUsed === name) this.lastUsed = "";
  }

  async #use<Answer>(act: (store: UseStore) => Promise<Answer>): Promise<Answer> {
    this.#store ??= createStore(KEY, "indexes");
    return act(this.#store);
  }
}
