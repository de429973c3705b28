// Where the box searches: in one version, and among the pages that its filters keep.
// The page decides the version and the language until the reader picks others.

import type { Version } from "../client/index.ts";
import { fill, html } from "../view/dom.ts";
import { fillPicker } from "../view/picker.ts";
import { placeOf } from "../view/versions.ts";
import { pageTag, primarySubtag } from "./page.ts";
import { part } from "./rows.ts";
import type { Say } from "./strings.ts";
import type { View } from "./view.ts";

/** The version picker's name. A filter's picker has that of its key, which is never empty. */
export const VERSION = "";
export const LANGUAGE = "lang";

/** What an index lets a reader choose from. */
export type Choices = { versions: Version[]; filters: Record<string, string[]> };

export type Where = { version: string; filter: Record<string, string> };

/** A language's name for itself. `Intl` refuses some of the longer tags. */
function languageName(tag: string): string | undefined {
  return tag.length > 3 ? tag : new Intl.DisplayNames(tag, { type: "language" }).of(tag);
}

export class Scope {
  /** The reader's own choices, by the picker's name. An empty value lifts a filter. */
  picked = new Map<string, string>();
  readonly #view: View;
  #choices: Choices = { versions: [], filters: {} };
  #version = "";
  #filters: HTMLSelectElement[] = [];

  constructor(view: View) {
    this.#view = view;
  }

  /** Fills the pickers: for an index that has just opened, or else in new words. */
  offer(say: Say, choices = this.#choices): void {
    this.#choices = choices;
    const { versions, filters } = choices;
    const view = this.#view;
    fillPicker(view.picker, ["all", say("allVersions")], versions, () => this.#version);
    view.picker.hidden = versions.length < 2;
    this.#filters = [];
    const labels = Object.entries(filters).map(([name, values]) => {
      const isLanguage = name === LANGUAGE;
      if (isLanguage && values.length < 2) return undefined;
      const options = values.map((value) =>
        html("option", { value }, isLanguage ? languageName(value) : value),
      );
      const all = html("option", { value: "" }, say("all"));
      const picker = html("select", { ...part("filter"), name }, all, ...options);
      this.#filters.push(picker);
      return html("label", {}, html("bdi", {}, isLanguage ? say("language") : name), picker);
    });
    fill(view.filters, ...labels);
    this.#filter();
    view.showBar();
  }

  /** Where to search now, which the pickers then show. `usual` is the version if none is picked. */
  settle(usual: string): Where {
    const { versions } = this.#choices;
    const { picker } = this.#view;
    const asked = this.picked.get(VERSION) ?? usual;
    // The index itself decides what an unknown name means.
    const version = versions[placeOf(versions, asked)]?.name ?? asked;
    this.#version = version;
    if (picker.value !== version) picker.value = version;
    return { version, filter: this.#filter() };
  }

  liftFilters(): void {
    for (const { name } of this.#filters) this.picked.set(name, "");
  }

  #filter(): Where["filter"] {
    const pairs = this.#filters.map((picker) => {
      const { name } = picker;
      picker.value = this.picked.get(name) ?? (name === LANGUAGE ? primarySubtag(pageTag()) : "");
      // A value that the index lacks, such as the language of an unindexed page, filters nothing.
      picker.value ||= "";
      return [name, picker.value] as const;
    });
    return Object.fromEntries(pairs.filter(([, value]) => value));
  }
}
