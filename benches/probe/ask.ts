// Opens an index by its address, as a site does, and gives its answers for checking.

import type { Environment } from "./environment.ts";

interface Task {
  file: string;
  patterns: string[];
  texts: { path: string; version: number }[];
}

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
      count: await index.count(pattern, { exact: true }),
      hits: (await index.locate(pattern, { exact: true })).hits,
      history: await index.history(pattern, { exact: true }),
      pages: corrected ? [] : pages.map((page) => page.path),
    });
  }
  const texts = [];
  for (const { path, version } of task.texts) {
    texts.push(await index.text(path, index.versions[version]?.name));
  }
  return { openMs, searchMs, answers, texts, info: await index.info() };
}
