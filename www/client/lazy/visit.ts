// What a tab remembers of a lazy index from one page to the next.
//
// A browser does not cache a response that was not read to its end, so the start of the index file
// is kept here, for as long as the server allows. What has been fetched is counted here too.

import type { PartFile } from "../engine.ts";
import type { Place, Stream } from "../source.ts";

/** The start of an index file, and where it came from after any redirect. */
export type Start = { bytes: Uint8Array; from: Place };

type Stored = { bytes: string; from: string; until: number };
type Account = { index: string; spent: number; cached: string[]; recent: PartFile[] };

/** The first rows of a search of three words take about this many files. */
const RECENT_FILES = 16;

/** Storage may be absent, forbidden or full. Nothing depends on it. */
function recall<T>(key: string): T | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "") ?? undefined;
  } catch {
    return undefined;
  }
}

function keep(key: string, value: object | null): void {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // As above.
  }
}

/** Until when a cache could give `response` without asking the server. */
function freshUntil({ headers }: Response): number {
  const control = headers.get("cache-control") ?? "";
  const seconds = /no-cache|no-store/i.test(control) ? 0 : /\bmax-age=(\d+)/i.exec(control)?.[1];
  const sent = Date.parse(headers.get("date") ?? "") || Number.POSITIVE_INFINITY;
  return (
    Math.min(sent, Date.now() - 1000 * Number(headers.get("age"))) + 1000 * Number(seconds ?? 0)
  );
}

const startKey = (place: Place) => `revfind-start ${place}`;

/** Nothing is recalled for a page that was reloaded, as whoever has just deployed will do. */
export function recallStart(place: Place): Start | undefined {
  const stored = recall<Stored>(startKey(place));
  const [page] = performance.getEntriesByType("navigation" as "mark");
  if (!(stored && stored.until > Date.now()) || Object(page).type === "reload") return undefined;
  return {
    bytes: Uint8Array.from(atob(stored.bytes), (byte) => byte.charCodeAt(0)),
    from: new URL(stored.from),
  };
}

export function keepStart(place: Place, { bytes, from }: Start, { response }: Stream): void {
  const until = response ? freshUntil(response) : 0;
  forgetStart(place);
  if (!(until > Date.now())) return;
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  keep(startKey(place), { bytes: btoa(text), from: String(from), until } satisfies Stored);
}

export function forgetStart(place: Place): void {
  keep(startKey(place), null);
}

/** The bytes that a visit has asked the network for. */
export class Ledger {
  readonly #key: string;
  readonly #account: Account;
  /** The files that this page has had, in order. */
  readonly #arrived: PartFile[] = [];

  /** @param index Tells this index from an earlier one at the same place. */
  constructor(place: Place, index: string) {
    this.#key = `revfind-spent ${place}`;
    const known = recall<Account>(this.#key);
    this.#account = known?.index === index ? known : { index, spent: 0, cached: [], recent: [] };
  }

  get spent(): number {
    return this.#account.spent;
  }

  /** Whether a file has arrived before, so that the browser's cache has it. */
  has(name: string): boolean {
    return this.#account.cached.includes(name);
  }

  spend(bytes: number): void {
    this.#account.spent += bytes;
    keep(this.#key, this.#account);
  }

  arrived(file: PartFile): void {
    this.#arrived.push(file);
    if (!this.has(file.name)) this.#account.cached.push(file.name);
    keep(this.#key, this.#account);
  }

  /** The files that came last before the rows that were last shown. A reader often searches for the same again. */
  get recent(): PartFile[] {
    return this.#account.recent;
  }

  rowsShown(): void {
    this.#account.recent = this.#arrived.slice(-RECENT_FILES);
    keep(this.#key, this.#account);
  }
}
