// The bar at the top: the search field, its switches, the version picker and two buttons.

import type { Version } from "../../client/index.ts";
import { button, fill, html } from "../../view/dom.ts";
import { isComposing, isSearchShortcut } from "../../view/keys.ts";
import { NO_CHANGES, type Router } from "../state.ts";
import { picture } from "./icons.ts";
import { VersionPicker } from "./picker.ts";

export type ToolbarActions = {
  type(text: string): void;
  pick(version: string): void;
  enter(backwards: boolean): void;
  down(): void;
  compare(): void;
  showIndexes(): void;
};

export class Toolbar {
  readonly node: HTMLElement;
  readonly input = html("input", {
    type: "search",
    dir: "auto",
    "aria-label": "Search",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "search",
  });
  readonly #exact = html("input", { type: "checkbox", role: "switch" });
  readonly #regex = html("input", { type: "checkbox", role: "switch" });
  readonly #picker: VersionPicker;
  readonly #compare: HTMLElement;
  readonly #indexName = html("span", { class: "index-name", dir: "auto" });
  readonly #router: Router;
  #versions: readonly Version[] = [];

  constructor(router: Router, actions: ToolbarActions) {
    this.#router = router;
    const { input } = this;
    const exactHint = "Match case, accents and spaces exactly";
    const regexHint = "Search for a regular expression, line by line";
    this.#picker = new VersionPicker("Version", actions.pick, {
      name: "all",
      label: "All versions",
    });
    this.#compare = button(
      { class: "button compare", title: "List the pages that changed between two versions" },
      actions.compare,
      picture("compare"),
      html("span", {}, "Compare"),
    );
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
      html("label", { class: "switch", title: regexHint }, this.#regex, "Regex"),
      this.#picker.node,
      this.#compare,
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
    for (const toggle of [this.#exact, this.#regex]) {
      toggle.addEventListener("change", () =>
        router.go({
          exact: this.#exact.checked,
          regex: this.#regex.checked,
          match: 0,
          ...NO_CHANGES,
        }),
      );
    }
    addEventListener("keydown", (event) => {
      if (event.defaultPrevented || !isSearchShortcut(event)) return;
      event.preventDefault();
      input.focus();
      input.select();
    });
  }

  setVersions(versions: readonly Version[]): void {
    this.#versions = versions;
    this.#picker.node.hidden = this.#compare.hidden = versions.length < 2;
  }

  update(): void {
    const { q, exact, regex, version, changes, index } = this.#router.state;
    // Setting an equal value would end an input method's composition.
    if (this.input.value !== q) this.input.value = q;
    this.#exact.checked = exact;
    this.#regex.checked = regex;
    this.input.placeholder = regex ? "Search by pattern" : "Search for any string";
    this.#picker.show(this.#versions, version);
    this.#compare.ariaPressed = String(Boolean(changes));
    fill(
      this.#indexName,
      index && html("span", { class: "unseen" }, "Indexes: "),
      index || "Indexes",
    );
  }
}
