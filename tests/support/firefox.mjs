// Firefox, driven over WebDriver BiDi. tests/support/tab.mjs says what a driver does.

import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/tools/install.js";
import { tempFolder } from "./site.mjs";

export async function startFirefox() {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error("no Firefox on PATH or in FIREFOX; npm test installs one");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    env: { ...process.env, HOME: tempFolder() },
    defaultViewport: { width: 1200, height: 800 },
    timeout: 120_000,
  });
  let page;
  return {
    version: await browser.version(),
    // In a new tab, since Puppeteer loses track of one that has gone back to a cached page.
    async visit(url) {
      await page?.close();
      page = await browser.newPage();
      await page.goto(url, { timeout: 120_000 });
    },
    back: () => page.evaluate(() => void setTimeout(() => history.back())),
    run: (script) => page.evaluate(script),
    async press(keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    clickAt: (x, y) => page.mouse.click(x, y),
    chooseFile: async (selector, path) => (await page.$(selector)).uploadFile(path),
    close: () => browser.close(),
  };
}
