// A version picker: a button, and the dialog in which versions are searched and chosen.

import type { Version } from "../../client/index.ts";
import { button, fill, html, setAttributes } from "../../view/dom.ts";
import { isComposing } from "../../view/keys.ts";
import { placeOf } from "../../view/versions.ts";
import { fullName, isCommit, withWords } from "../versions.ts";
import { counted, number } from "../words.ts";
import { dialog } from "./dialog.ts";
import { versionLabel } from "./version-line.ts";
import { type Choice, VersionList } from "./version-list.ts";

/** Up to this many fit on a phone's screen, where its keyboard would only cover them. */
const FEW = 12;
const MOVES: Record<string, [by: number, byScreens?: boolean]> = {
  ArrowDown: [1],
  ArrowUp: [-1],
  PageDown: [1, true],
  PageUp: [-1, true],
};

export class VersionPicker {
  readonly node = button({ class: "picker", "aria-haspopup": "dialog" }, () => this.#open());
  readonly #label: string;
  readonly #pick: (name: string) => void;
  readonly #special: { name: string; label: string } | undefined;
  #versions: readonly Version[] = [];
  #chosen = "";

  /** `special` is a choice that is no version, and is listed first. */
  constructor(
    label: string,
    pick: (name: string) => void,
    special?: { name: string; label: string },
  ) {
    this.#label = label;
    this.#pick = pick;
    this.#special = special;
  }

  /** `versions` are oldest first. `chosen` is a name, an alias or the special choice's name. */
  show(versions: readonly Version[], chosen: string): void {
    const version = versions[placeOf(versions, chosen)];
    const other = chosen === this.#special?.name ? this.#special.label : chosen;
    const words = version ? fullName(version) : other;
    this.#versions = versions;
    this.#chosen = version?.name ?? chosen;
    const title = `${this.#label}: ${words}`;
    if (title === this.node.title) return;
    fill(this.node, version ? versionLabel(version) : other);
    setAttributes(this.node, { title, "aria-label": `${this.#label}: ${this.node.textContent}` });
  }

  #open(): void {
    const versions = [...this.#versions].reverse();
    const hasMessages = versions.some(({ message }) => message);
    const field = html("input", {
      role: "combobox",
      "aria-label": "Find a version",
      "aria-expanded": "true",
      "aria-autocomplete": "list",
      placeholder: hint(versions, hasMessages),
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      autofocus: versions.length > FEW || !matchMedia("(pointer: coarse)").matches,
    });
    const list = new VersionList(field, (name) => {
      box.close();
      this.#pick(name);
    });
    const summary = html("p", { class: "summary", role: "status" });
    const parts = [html("div", { class: "field" }, field), summary, list.node];
    const box = dialog(hasMessages ? "versions messages" : "versions", this.#label, ...parts);
    const filter = (): void => {
      const typed = field.value.trim();
      const found: Choice[] = withWords(versions, typed);
      const all = counted(versions.length, "version");
      fill(summary, typed ? `${number(found.length)} of ${all}` : `${all}, newest first`);
      if (this.#special && !typed) found.unshift(this.#special);
      list.show(found, this.#chosen, !typed);
    };

    setAttributes(field, { "aria-controls": list.node.id });
    setAttributes(list.node, { "aria-label": "Versions" });
    field.addEventListener("input", filter);
    field.addEventListener("keydown", (event) => {
      const move = MOVES[event.key];
      if (isComposing(event) || (!move && event.key !== "Enter")) return;
      event.preventDefault();
      if (move) list.move(...move);
      else list.pickActive();
    });
    box.addEventListener("close", () => box.remove());
    document.body.append(box);
    box.showModal();
    filter();
  }
}

function hint(versions: Version[], hasMessages: boolean): string {
  const name = versions.some(isCommit) ? "hash" : "name";
  if (hasMessages) return `Find by ${name}, date or message`;
  return versions.some(({ date }) => date) ? `Find by ${name} or date` : `Find by ${name}`;
}
