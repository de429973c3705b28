// The bar at the top: the search field, the exact switch, the version picker and the indexes button.

import type { Version } from "../../client/index.ts";
import { button, fill, html } from "../../view/dom.ts";
import { isComposing, isSearchShortcut } from "../../view/keys.ts";
import { fillPicker } from "../../view/picker.ts";
import { placeOf } from "../../view/versions.ts";
import type { Router } from "../state.ts";
import { picture } from "./icons.ts";

export type ToolbarActions = {
  type(text: string): void;
  pick(version: string): void;
  enter(backwards: boolean): void;
  down(): void;
  showIndexes(): void;
};

export class Toolbar {
  readonly node: HTMLElement;
  readonly input = html("input", {
    type: "search",
    dir: "auto",
    "aria-label": "Search",
    placeholder: "Search for any string",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "search",
  });
  readonly #exact = html("input", { type: "checkbox", role: "switch" });
  readonly #picker = html("select", { class: "picker", "aria-label": "Version", hidden: true });
  readonly #indexName = html("span", { class: "index-name", dir: "auto" });
  readonly #router: Router;
  #versions: readonly Version[] = [];

  constructor(router: Router, actions: ToolbarActions) {
    this.#router = router;
    const { input } = this;
    const exactHint = "Match case, accents and spaces exactly";
    this.node = html(
      "header",
      { class: "toolbar" },
      html("h1", {}, picture("clock"), html("span", {}, "revfind")),
      html(
        "div",
        { class: "field", role: "search" },
        picture("lens"),
        input,
        html("kbd", { "aria-hidden": "true" }, "/"),
      ),
      html("label", { class: "switch", title: exactHint }, this.#exact, "Exact"),
      this.#picker,
      button(
        { class: "button indexes", "aria-haspopup": "dialog" },
        actions.showIndexes,
        picture("stack"),
        this.#indexName,
      ),
    );

    input.addEventListener("input", () => actions.type(input.value));
    input.addEventListener("keydown", (event) => {
      if (isComposing(event) || (event.key !== "Enter" && event.key !== "ArrowDown")) return;
      event.preventDefault();
      if (event.key === "Enter") actions.enter(event.shiftKey);
      else actions.down();
    });
    this.#exact.addEventListener("change", () =>
      router.go({ exact: this.#exact.checked, match: 0 }),
    );
    this.#picker.addEventListener("change", () => actions.pick(this.#picker.value));
    addEventListener("keydown", (event) => {
      if (event.defaultPrevented || !isSearchShortcut(event)) return;
      event.preventDefault();
      input.focus();
      input.select();
    });
  }

  setVersions(versions: readonly Version[]): void {
    this.#versions = versions;
    fillPicker(this.#picker, ["all", "All versions"], versions, () => this.#chosen());
    this.#picker.hidden = versions.length < 2;
  }

  update(): void {
    const { q, exact, index } = this.#router.state;
    // Setting an equal value would end an input method's composition.
    if (this.input.value !== q) this.input.value = q;
    this.#exact.checked = exact;
    if (this.#picker.value !== this.#chosen()) this.#picker.value = this.#chosen();
    fill(
      this.#indexName,
      index && html("span", { class: "unseen" }, "Indexes: "),
      index || "Indexes",
    );
  }

  #chosen(): string {
    const { version } = this.#router.state;
    return this.#versions[placeOf(this.#versions, version)]?.name ?? version;
  }
}
