// Pagefind's own browser client, loaded from the folder that it built.

import type { Environment } from "./environment.ts";

export interface Pagefind {
  init(): Promise<void>;
  preload(query: string): Promise<unknown>;
  search(
    query: string,
  ): Promise<{ results: { id: string; data(): Promise<{ raw_url: string }> }[] }>;
}

export async function loadPagefind(environment: Environment, folder: string): Promise<Pagefind> {
  const pagefind: Pagefind = await import(environment.address(`${folder}/pagefind.js`));
  await pagefind.init();
  return pagefind;
}

/** The urls of the first results of each query, best first. Not timed. */
export async function pagefindPages(
  environment: Environment,
  task: { file: string; queries: string[]; limit: number },
) {
  const { search } = await loadPagefind(environment, task.file);
  const urls = new Map<string, string>();
  const answers: string[][] = [];
  for (const query of task.queries) {
    const answer: string[] = [];
    for (const { id, data } of (await search(query)).results.slice(0, task.limit)) {
      const url = urls.get(id) ?? (await data()).raw_url;
      urls.set(id, url);
      answer.push(url);
    }
    answers.push(answer);
  }
  return answers;
}
