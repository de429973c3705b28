// Fills a version picker. It is a native <select>, which phones and screen readers know best.

import type { Version } from "../client/index.ts";
import { html } from "./dom.ts";

/** Options added in one task. The browser measures each, so thousands at once would stall it. */
const BATCH = 100;

/** Lists one special choice and then the versions, newest first, and chooses `chosen`. */
export function fillPicker(
  picker: HTMLSelectElement,
  [value, label]: [string, string],
  versions: readonly Version[],
  chosen: () => string,
): void {
  const special = html("option", { value }, label);
  picker.replaceChildren(special);
  const addBatch = (end: number): void => {
    if (special.parentNode !== picker) return;
    const start = Math.max(0, end - BATCH);
    for (const { name, aliases, date } of versions.slice(start, end).reverse()) {
      const note = aliases.join(", ") || date?.slice(0, 10);
      picker.append(html("option", { value: name }, note ? `${name} (${note})` : name));
    }
    picker.value = chosen();
    if (start > 0) setTimeout(addBatch, 20, start);
  };
  addBatch(versions.length);
}
