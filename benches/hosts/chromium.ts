// A headless Chromium in which each piece of work gets a new profile, and so a new renderer.

import { chromium, type Page } from "playwright-core";
import { findChromium } from "../../scripts/tools/install.js";
import { serve } from "./server.ts";

export type Chromium = Awaited<ReturnType<typeof launchChromium>>;

/** `folders` are served under their names. */
export async function launchChromium(folders: Record<string, string>) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("no Chromium on PATH or in CHROMIUM; npm test installs one");
  const browser = await chromium.launch({ executablePath });
  const server = await serve(new Map(Object.entries(folders)));
  return {
    version: browser.version(),
    /** The page starts empty, at the server's root. */
    async withPage<T>(work: (page: Page) => Promise<T>): Promise<T> {
      const context = await browser.newContext();
      try {
        const page = await context.newPage();
        await page.goto(server.url);
        return await work(page);
      } finally {
        await context.close();
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
