// The open index, with the texts, page lists and changes that were asked of it last.

import type { Backend } from "../../client/backend.ts";
import type { Outline } from "../../client/engine.ts";
import type { Change, Index, PageEntry } from "../../client/index.ts";
import { placeOf } from "../../view/versions.ts";
import type { Meaning } from "./query.ts";

export type Range = [start: number, end: number];

/** Some of the matches in one text, in order, and how many there are in all. */
export type Matches = { ranges: Range[]; total: number };

/** The changes between this many pairs of versions are remembered. */
const PAIRS = 200;
/** The pages of this many versions are remembered: all, the latest, and one more. */
const LISTS = 3;
/** Texts are remembered up to this many UTF-16 units, since each keystroke wants the same ones. */
const TEXT_BUDGET = 4_000_000;

export class Corpus {
  readonly index: Index;
  readonly #texts = new Map<string, string>();
  #textSize = 0;
  readonly #listed = new Map<string, PageEntry[]>();
  readonly #changes = new Map<string, Change[]>();
  readonly #backend: Backend | undefined;

  /** Only a whole index comes with its `backend`. */
  constructor(index: Index, backend?: Backend) {
    this.index = index;
    this.#backend = backend;
  }

  get isWhole(): boolean {
    return Boolean(this.#backend);
  }

  /** The place in `versions` of a name or alias. */
  placeOf(version: string): number {
    const place = placeOf(this.index.versions, version);
    if (place < 0) throw new Error(`This index has no version called “${version}”.`);
    return place;
  }

  nameOf(place: number): string {
    return this.index.versions[place]?.name ?? "";
  }

  async text(path: string, version: string): Promise<string> {
    const key = JSON.stringify([path, version]);
    const known = this.#texts.get(key);
    if (known !== undefined) return known;
    const text = await this.index.text(path, version);
    for (const [oldKey, oldText] of this.#texts) {
      if (this.#textSize + text.length <= TEXT_BUDGET) break;
      this.#texts.delete(oldKey);
      this.#textSize -= oldText.length;
    }
    this.#texts.set(key, text);
    this.#textSize += text.length;
    return text;
  }

  async pages(version: string): Promise<PageEntry[]> {
    const pages = this.#listed.get(version) ?? (await this.index.pages(version));
    const [oldest = ""] = this.#listed.keys();
    if (this.#listed.set(version, pages).size > LISTS) this.#listed.delete(oldest);
    return pages;
  }

  /** The lazy form has no headings to give. */
  async outline(path: string, version: string): Promise<Outline> {
    if (this.#backend) return this.#backend.call("outline", [path, version]);
    const entry = (await this.pages(version)).find((page) => page.path === path);
    return { title: path, url: "", ...entry, headings: [] };
  }

  /** What turns the version at one place into that at another. */
  async changes(from: number, to: number): Promise<Change[]> {
    const key = `${from} ${to}`;
    const changes =
      this.#changes.get(key) ?? (await this.index.changes(this.nameOf(from), this.nameOf(to)));
    const [oldest = ""] = this.#changes.keys();
    if (this.#changes.set(key, changes).size > PAIRS) this.#changes.delete(oldest);
    return changes;
  }

  /** The moves among those changes. The lazy form cannot tell any. */
  async moves(from: number, to: number): Promise<Change[]> {
    const changes = this.isWhole ? await this.changes(from, to) : [];
    return changes.filter(({ change }) => change === "moved");
  }

  /** The patterns to find in one page: the query's own, or those that a loose search marks there. */
  async #patterns({ text, isPattern }: Meaning, path: string, version: string): Promise<string[]> {
    if (isPattern) return text ? [text] : [];
    const { pages, corrected } = await this.index.search(text, { loose: true, path, version });
    return (!corrected && pages[0]?.marks) || [];
  }

  /** The first `limit` matches in one page. */
  async matches(meaning: Meaning, path: string, version: string, limit: number): Promise<Matches> {
    const rules = { exact: meaning.exact || !meaning.isPattern, regex: meaning.regex };
    const ranges: Range[] = [];
    let total = 0;
    for (const term of await this.#patterns(meaning, path, version)) {
      const found = await this.index.locate(term, { ...rules, version, path, limit });
      total += found.total;
      for (const { start, end } of found.hits) ranges.push([start, end]);
    }
    ranges.sort((one, other) => one[0] - other[0] || other[1] - one[1]);
    // One word may lie inside another, where it could not be marked or stepped to.
    let reach = 0;
    const outer = ranges.filter(([, end]) => {
      const isOuter = end > reach;
      reach = Math.max(reach, end);
      return isOuter;
    });
    return { ranges: outer.slice(0, limit), total: total - (ranges.length - outer.length) };
  }
}
