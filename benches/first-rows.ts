// Times a reader's first search in Chromium, with an empty cache and over a slow link: in the box,
// and through Pagefind's client.

import type { Page } from "playwright-core";
import type { Chromium } from "./hosts/chromium.ts";
import { EMPTY_PAGE } from "./hosts/http.ts";
import { type SlowLink, slowLink } from "./hosts/slow-link.ts";
import type { Client } from "./probe/environment.ts";
import type { Pagefind } from "./probe/pagefind.ts";

export const KEY_MS = 150;
export const ROWS = 5;
const PATIENCE_MS = 120_000;
/** A new renderer's own start takes the cores for a moment. */
const SETTLE_MS = 300;

export interface Asking {
  query: string;
  /** Whether it comes key by key. The time then runs from the last key. */
  isTyped?: boolean;
  version?: string | undefined;
  /** How many pages must be on show. */
  rows: number;
}

export interface Cost {
  ms: number;
  bytes: number;
}

const BOX_PAGE = `${EMPTY_PAGE}<script type="module" src="revfind.js"></script>
<revfind-box src="index.revfind"></revfind-box>`;

const keysOf = ({ query, isTyped }: Asking) =>
  isTyped ? [...query].map((_, last, all) => all.slice(0, last + 1).join("")) : [query];

function askBox(page: Page, asking: Asking): Promise<number> {
  return page.evaluate(
    async ({ keys, version, rows, pause, patience }) => {
      const box = document.querySelector("revfind-box");
      const list = box?.shadowRoot?.querySelector("[role=listbox]");
      if (!box || !list) throw new Error("the page has no box");
      box.version = version ?? "";
      for (const key of keys.slice(0, -1)) {
        box.show(key);
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
      const start = performance.now();
      box.show(keys.at(-1));
      await new Promise((resolve, reject) => {
        const isShown = () =>
          !list.ariaBusy && list.querySelectorAll("[part=result]").length >= rows;
        const observer = new MutationObserver(() => isShown() && resolve(undefined));
        observer.observe(list, { attributes: true, childList: true });
        setTimeout(() => reject(new Error(`the box shows no rows for ${keys.at(-1)}`)), patience);
      });
      return performance.now() - start;
    },
    { ...asking, keys: keysOf(asking), pause: KEY_MS, patience: PATIENCE_MS },
  );
}

/** It gets no debouncing, and loads ahead at each key, which is the quickest way to use it. */
function askPagefind(page: Page, asking: Asking): Promise<number> {
  return page.evaluate(
    async ({ keys, rows, pause }) => {
      let start = performance.now();
      const loading: Promise<Pagefind> = import(`${location.origin}/pagefind.js`);
      for (const key of keys.slice(0, -1)) {
        void loading.then((pagefind) => pagefind.preload(key));
        await new Promise((resolve) => setTimeout(resolve, pause));
        start = performance.now();
      }
      const { results } = await (await loading).search(keys.at(-1) ?? "");
      await Promise.all(results.slice(0, rows).map((result) => result.data()));
      return performance.now() - start;
    },
    { keys: keysOf(asking), rows: ROWS, pause: KEY_MS },
  );
}

async function visit(
  page: Page,
  link: SlowLink,
  path: string,
  ask: () => Promise<number>,
): Promise<Cost> {
  await page.goto(link.url + path);
  await link.idle();
  await page.waitForTimeout(SETTLE_MS);
  const before = link.bytes();
  return { ms: await ask(), bytes: link.bytes() - before };
}

/** The wasm memory of the lazy index, after the search that the box makes for its first rows. */
function memoryAfter(page: Page, { query, version }: Asking): Promise<number> {
  return page.evaluate(
    async ({ query, version }) => {
      const { open }: Client = await import(`${location.origin}/revfind.js`);
      const index = await open("index.revfind", { lazy: true });
      await index.search(query, { version, loose: true, quick: true });
      return (await index.info()).memory;
    },
    { query, version },
  );
}

async function onLink<T>(
  chromium: Chromium,
  folder: string,
  work: (page: Page, link: SlowLink) => Promise<T>,
) {
  const pages = { "/empty.html": EMPTY_PAGE, "/first.html": BOX_PAGE, "/next.html": BOX_PAGE };
  const link = await slowLink(folder, pages);
  return chromium.withPage((page) => work(page, link)).finally(link.close);
}

/** `folder` is what `revfind build` wrote. With `goesOn`, the reader asks the same on the next page. */
export function timeBox(chromium: Chromium, folder: string, asking: Asking, goesOn = false) {
  return onLink(chromium, folder, async (page, link) => {
    const first = await visit(page, link, "first.html", () => askBox(page, asking));
    if (!goesOn) return { first };
    const next = await visit(page, link, "next.html", () => askBox(page, asking));
    return { first, next: { ...next, memory: await memoryAfter(page, asking) } };
  });
}

export function timePagefind(chromium: Chromium, folder: string, asking: Asking): Promise<Cost> {
  return onLink(chromium, folder, (page, link) =>
    visit(page, link, "empty.html", () => askPagefind(page, asking)),
  );
}
