// Questions that the tests of the box and the app ask of a page.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import axe from "axe-core";

const PATIENCE_MS = 20_000;

/** Waits until `read()` gives `expected`, and fails with the difference if it never does. */
export async function eventually(read, expected, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    // A read can fail while the page is navigating.
    const actual = await Promise.resolve()
      .then(read)
      .catch((error) => error);
    if (isDeepStrictEqual(actual, expected)) return;
    if (Date.now() > deadline) assert.deepEqual(actual, expected);
    await sleep(20);
  }
}

/** Waits until the elements that `locator` finds have exactly these texts. */
export function expectTexts(locator, texts) {
  return eventually(() => locator.allTextContents(), texts);
}

/** Fails if axe finds any violation in the page as it is now. */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html}: ${failureSummary}`),
  );
  assert.deepEqual(found, []);
}

export function isInViewport(locator) {
  return locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top > -1 && bottom <= innerHeight;
  });
}

/** Starts composing `text` with an input method, and gives a function that confirms it by Enter. */
export async function compose(page, text) {
  const devtools = await page.context().newCDPSession(page);
  const caret = { selectionStart: text.length, selectionEnd: text.length };
  await devtools.send("Input.imeSetComposition", { text, ...caret });
  return async () => {
    const enter = { key: "Enter", code: "Enter", windowsVirtualKeyCode: 229 };
    await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", ...enter });
    await devtools.send("Input.insertText", { text });
  };
}

/** Markup that sets `globalThis.ran` if it is ever parsed as such. It is also a valid file name. */
export const MARKUP = "<img src=x onerror=ran=1>";

/** The texts that the box has highlighted in the page. */
export const highlights = (page) =>
  page.evaluate(() => [...(CSS.highlights.get("revfind") ?? [])].map(String));
