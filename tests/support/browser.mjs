// Drives a real Chromium. One browser serves a whole test file, and each test gets a new profile.
//
//   const { page, problems } = await newPage(t);
//   await page.goto(server.url);
//   assert.deepEqual(problems, []);

import { after } from "node:test";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/tools/install.js";

let launching;

after(async () => (await launching)?.close());

export function browser() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("no Chromium on PATH or in CHROMIUM; npm test installs one");
  launching ??= chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--js-flags=--expose-gc"],
  });
  return launching;
}

/**
 * Opens a page that is closed when test `t` ends. `options` go to Playwright's `newContext`.
 * `problems` collects the console's errors and warnings, and uncaught exceptions.
 */
export async function newPage(t, options = {}) {
  const context = await (await browser()).newContext(options);
  t.after(() => context.close());
  const page = await context.newPage();
  const problems = [];
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type())) problems.push(message.text());
  });
  page.on("pageerror", (error) => problems.push(String(error)));
  return { page, context, problems };
}
