// The longest main-thread task of the box and of the app, while they load and while a reader types.

import { copyFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import type { Bench } from "../bench.ts";
import { withScratch } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { duration } from "../figures.ts";
import { capture } from "../programs.ts";
import type { Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { sessionOf } from "../workload/session.ts";

const TYPED_WORDS = 4;
const SETTLE_MS = 2000;
const KEY_MS = 40;
const PATIENCE_MS = 60_000;

const TASKS: Table = {
  title: "Longest main-thread task",
  method:
    `Wall time, from Chromium's trace of loading the page and typing ${TYPED_WORDS} words at ` +
    `${KEY_MS} ms a key, each until its results show. In brackets: processor time, which ` +
    "other work on the machine affects less. The browser gets two seconds to start first.",
};

const BOX_PAGE = `<!doctype html><html lang="en"><title>Box</title>
<script type="module" src="/pkg/revfind.js"></script>
<revfind-box src="index.revfind"></revfind-box>`;

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the clock, and on the thread's processor. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** From a trace, because the Long Tasks API says nothing of how near a page came to the limit. */
function longestTask({ traceEvents }: { traceEvents: TraceEvent[] }) {
  const thread = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const main = new Set(
    traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(thread),
  );
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && main.has(thread(event)));
  if (tasks.length === 0) throw new Error("Chromium's trace shows no main-thread task");
  const longest = (clock: "dur" | "tdur") =>
    tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000;
  return { wall: longest("dur"), processor: longest("tdur") };
}

/**
 * Waits for an element in the page or the box, and focuses it if it can be. Playwright's locators
 * would do the same with a large script, whose own task would be measured.
 */
function reach(page: Page, selector: string, text = ""): Promise<void> {
  return page.evaluate(
    async ({ selector, text, patience }) => {
      for (const end = performance.now() + patience; performance.now() < end; ) {
        const root = document.querySelector("revfind-box")?.shadowRoot ?? document;
        const found = [...root.querySelectorAll<HTMLElement>(selector)].find((element) =>
          element.textContent?.toLowerCase().includes(text),
        );
        if (found) return found.focus();
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      throw new Error(`the page shows no ${selector} with "${text}"`);
    },
    { selector, text: text.toLowerCase(), patience: PATIENCE_MS },
  );
}

async function loadAndType(page: Page, path: string, words: string[]) {
  const browser = page.context().browser();
  // A reader's browser has long since started, and its start would take the page's cores.
  await sleep(SETTLE_MS);
  await browser?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.goto(new URL(path, page.url()).href);
  await reach(page, "[role=combobox], input[type=search]");
  for (const word of words) {
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(word, { delay: KEY_MS });
    await reach(page, "mark", word);
  }
  return longestTask(JSON.parse(String(await browser?.stopTracing())));
}

export async function tasks({ hosts, product, report }: Bench, corpus: Corpus): Promise<void> {
  const { file, words } = await sessionOf(product, corpus);
  await withScratch(async (scratch) => {
    copyFileSync(file, join(scratch, "index.revfind"));
    writeFileSync(join(scratch, "box.html"), BOX_PAGE);
    capture([...product.command(), "export", file, "-o", join(scratch, "app")]);
    const cell = async (what: string, path: string) => {
      const url = `/data/${basename(scratch)}/${path}`;
      const { wall, processor } = await hosts.chromium.withPage((page) =>
        loadAndType(page, url, words.slice(0, TYPED_WORDS)),
      );
      return `${report.judge(TARGETS.mainThread, wall, corpus.name, what)} (${duration(processor)})`;
    };
    report.add(TASKS, {
      Corpus: corpus.name,
      Box: await cell("box", "box.html"),
      App: await cell("app", "app/index.html"),
    });
  });
}
