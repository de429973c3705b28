// Times each keystroke from the query to ten results, and the scan that it is measured against.

import MiniSearch from "minisearch";
import { countWord } from "../truth/scan.ts";
import { type Environment, idleSecond } from "./environment.ts";
import { loadPagefind } from "./pagefind.ts";

export const PAGES = 10;
export const MINISEARCH_OPTIONS = { fields: ["title", "text"], storeFields: ["path"] };

interface Task {
  subject: keyof typeof SUBJECTS;
  file: string;
  queries: string[];
  /** Asked the moment that the index is open, and followed by an idle second. */
  warmUp?: string;
  /** Types everything once before the timed pass. */
  rehearse?: boolean;
  version?: string | undefined;
  loose?: boolean;
  /** The mode whose wasm memory is to be reported. */
  memory?: "fast" | "compact";
}

interface Searcher {
  /** The pages shown for the query as it was typed. */
  search(query: string): Promise<string[]>;
  memory?(): Promise<number>;
}

async function revfind(environment: Environment, task: Task): Promise<Searcher> {
  const { open } = await environment.client();
  const { version, loose, memory = "fast" } = task;
  const index = await open(await environment.read(task.file), { memory });
  return {
    async search(query) {
      const { pages, corrected } = await index.search(query, { version, loose });
      return pages.filter((page) => page.snippets.length && !corrected).map((page) => page.path);
    },
    memory: async () => (await index.info()).memory,
  };
}

async function pagefind(environment: Environment, task: Task): Promise<Searcher> {
  const { search } = await loadPagefind(environment, task.file);
  return {
    async search(query) {
      const shown = (await search(query)).results.slice(0, PAGES);
      return Promise.all(shown.map(async (result) => (await result.data()).raw_url));
    },
  };
}

async function minisearch(environment: Environment, task: Task): Promise<Searcher> {
  const json = new TextDecoder().decode(await environment.read(task.file));
  const index = MiniSearch.loadJSON(json, MINISEARCH_OPTIONS);
  return {
    async search(query) {
      const results = index.search(query, { prefix: true, combineWith: "AND" });
      return [...new Set(results.map((result) => result.path))].slice(0, PAGES);
    },
  };
}

const SUBJECTS = { revfind, pagefind, minisearch };

export async function keystrokes(environment: Environment, task: Task) {
  const { search, memory } = await SUBJECTS[task.subject](environment, task);
  const weigh = async () => (task.memory && memory ? memory() : Number.NaN);
  const opened = await weigh();
  if (task.rehearse) for (const query of task.queries) await search(query);
  let first: number | undefined;
  if (task.warmUp !== undefined) {
    const start = performance.now();
    await search(task.warmUp);
    first = performance.now() - start;
    await idleSecond();
  }
  const times: number[] = [];
  const answers: string[][] = [];
  for (const query of task.queries) {
    const start = performance.now();
    answers.push(await search(query));
    times.push(performance.now() - start);
  }
  return { first, times, answers, memory: { opened, warm: await weigh() } };
}

/** The milliseconds of a scan for each word, in a text that is already a string. */
export async function scans(environment: Environment, task: { file: string; words: string[] }) {
  const text = new TextDecoder().decode(await environment.read(task.file));
  return task.words.map((word) => {
    const start = performance.now();
    if (countWord(text, word) === 0) throw new Error(`a scan of ${task.file} misses "${word}"`);
    return performance.now() - start;
  });
}
