// One tab of WebKit or Firefox, which Playwright cannot drive as a system installs them.
//
// A driver has `visit(url)`, which always loads anew, `back()`, `run(expression)`, `press(keys)` for keys held together, `clickAt(x, y)`,
// `chooseFile(selector, path)`, `close()` and `version`. This adds what is the same for both.
// Selectors look in the box's shadow tree too.

import { setTimeout as sleep } from "node:timers/promises";
import { eventually as within } from "./page.mjs";

/** A question that meets a navigation may never be answered. It is asked again after this long. */
const ANSWER_MS = 5000;
const PATIENCE_MS = 60_000;

/** Runs in the page. */
function all(selector) {
  const roots = [document, document.querySelector("revfind-box")?.shadowRoot];
  return roots.flatMap((root) => [...(root?.querySelectorAll(selector) ?? [])]);
}

export function tabOf(driver) {
  const ask = (script) =>
    Promise.race([driver.run(script), sleep(ANSWER_MS, "no answer", { ref: false })]);
  const eventually = (read, expected) =>
    within(read, expected, PATIENCE_MS).catch(async (cause) => {
      const page = await ask("[location.href, document.body.innerText.slice(0, 500)]").catch(
        String,
      );
      throw new Error(`${cause.message}\nThe page: ${JSON.stringify(page)}`, { cause });
    });
  const onAll = (selector, read) => ask(`(${all})(${JSON.stringify(selector)}).map(${read})`);
  const expect = (selector, read, values) => eventually(() => onAll(selector, read), values);

  return {
    ...driver,
    run: (act) => driver.run(`(${act})()`),
    /** Waits until `read` gives `value` in the page. */
    expectValue: (read, value) => eventually(() => ask(`(${read})()`), value),
    /** Waits until `read` gives `values` for the elements that match. */
    expect,
    expectTexts: (selector, texts) => expect(selector, (element) => element.textContent, texts),
    press: (...keys) => driver.press(keys),
    async type(text) {
      for (const key of text) await driver.press([key]);
    },
    /** Clicks the first match with the pointer, once it is on show. */
    async click(selector) {
      let point;
      await eventually(async () => {
        [point] = await onAll(selector, (element) => {
          const { x, y, width, height } = element.getBoundingClientRect();
          return width > 0 && [x + width / 2, y + height / 2].map(Math.round);
        });
        return Array.isArray(point);
      }, true);
      await driver.clickAt(...point);
    },
  };
}
