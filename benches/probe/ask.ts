// Opens an index by its address, as a site does, and gives its answers for checking.

import type { Index } from "../../www/client/index.ts";
import type { Environment } from "./environment.ts";

interface Task {
  file: string;
  patterns: string[];
  texts: { path: string; version: number }[];
}

/** What count, locate and history give for an exact pattern. `Tally` says what they should. */
export async function occurrencesOf(
  index: Index,
  pattern: string,
  version?: string,
  limit?: number,
) {
  return {
    count: await index.count(pattern, { exact: true, version }),
    located: await index.locate(pattern, { exact: true, version, limit }),
    history: await index.history(pattern, { exact: true }),
  };
}

export type Occurrences = Awaited<ReturnType<typeof occurrencesOf>>;

export async function ask(environment: Environment, task: Task) {
  const { open } = await environment.client();
  const start = performance.now();
  const index = await open(environment.address(task.file));
  const openMs = performance.now() - start;

  const answers = [];
  const searchMs = [];
  for (const pattern of task.patterns) {
    const before = performance.now();
    const { pages, corrected } = await index.search(`"${pattern}"`, {
      version: "all",
      exact: true,
    });
    searchMs.push(performance.now() - before);
    answers.push({
      ...(await occurrencesOf(index, pattern)),
      pages: corrected ? [] : pages.map((page) => page.path),
    });
  }
  const texts = [];
  for (const { path, version } of task.texts) {
    texts.push(await index.text(path, index.versions[version]?.name));
  }
  return { openMs, searchMs, answers, texts, info: await index.info() };
}
