// `npm run bench`: revfind beside its peers on a folder of corpora, as Markdown.

import { mkdirSync } from "node:fs";
import type { Bench } from "./bench.ts";
import { CACHE } from "./cache.ts";
import { findCorpora } from "./corpora.ts";
import { duration } from "./figures.ts";
import { Hosts } from "./hosts/index.ts";
import { describeMachine } from "./machine.ts";
import { parseOptions } from "./options.ts";
import { peersOnPath } from "./peers/run-length.ts";
import { PEER_PACKAGES } from "./peers/versions.ts";
import { Product } from "./product.ts";
import { progress, Report } from "./report.ts";
import { answers } from "./sections/answers.ts";
import { baseline } from "./sections/baseline.ts";
import { build } from "./sections/build.ts";
import { count } from "./sections/count.ts";
import { first } from "./sections/first.ts";
import { judged } from "./sections/judged.ts";
import { keystrokes } from "./sections/keystrokes.ts";
import { locate } from "./sections/locate.ts";
import { memory } from "./sections/memory.ts";
import { onto } from "./sections/onto.ts";
import { open } from "./sections/open.ts";
import { regex } from "./sections/regex.ts";
import { relevance } from "./sections/relevance.ts";
import { sizes } from "./sections/size.ts";
import { tasks } from "./sections/tasks.ts";

const SECTIONS = {
  size: sizes,
  locate,
  count,
  regex,
  keystrokes,
  open,
  first,
  memory,
  tasks,
  build,
  onto,
  baseline,
  answers,
  relevance,
  judged,
};

export async function main(args: string[]): Promise<void> {
  const options = parseOptions(args, Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]);
  const corpora = findCorpora(options.folder, options.corpora);
  const product = new Product(options.pkg, options.builder);
  const hosts = new Hosts(product, CACHE);
  const peers = options.peers ? peersOnPath() : [];
  const bench: Bench = { ...corpora, options, product, hosts, peers, report: new Report() };
  mkdirSync(CACHE, { recursive: true });

  try {
    const chromium = options.hosts.includes("chromium") ? await hosts.chromium() : undefined;
    const { pagefind, minisearch, lunr, zstddec } = PEER_PACKAGES;
    const found = peersOnPath().map((peer) => peer.name);
    console.log(`# Benchmark\n\n${describeMachine(chromium?.version)}`);
    console.log(
      `Pagefind ${pagefind}, MiniSearch ${minisearch}, Lunr ${lunr}, zstddec ${zstddec}.`,
    );
    console.log(`Of the r-index and Move-r, on PATH: ${found.join(" and ") || "neither"}.\n`);

    for (const name of options.sections) {
      const start = performance.now();
      await SECTIONS[name](bench);
      progress(`${name} took ${duration(performance.now() - start)}`);
    }
  } finally {
    await hosts.close();
  }
  bench.report.finish();
}
