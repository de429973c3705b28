// `npm run bench`: revfind beside its peers on a folder of corpora, as Markdown.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Bench, withRun } from "./bench.ts";
import { CACHE } from "./cache.ts";
import { type Corpus, findCorpora } from "./corpora.ts";
import { chosen, given } from "./flags.ts";
import manifest from "./package.json" with { type: "json" };
import { peersOnPath } from "./peers/run-length.ts";
import { type Point, plot } from "./plot.ts";
import { progress } from "./report.ts";
import { answers } from "./sections/answers.ts";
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
import { sizes } from "./sections/size.ts";
import { tasks } from "./sections/tasks.ts";

/** Each adds its rows for one corpus to the report, or none if it is for the other kind. */
const SECTIONS: Record<string, (bench: Bench, corpus: Corpus) => Promise<void>> = {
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
  answers,
  judged,
};

const USAGE = `usage: npm run bench -- CORPUS_FOLDER [OPTIONS]

Lists are parted by commas. By default everything runs.
  --sections LIST   ${Object.keys(SECTIONS).join(", ")}
  --corpora LIST    names in CORPUS_FOLDER
  --rounds N        take each keystroke and each build as its median in N processes [default: 1]
  --no-native       leave out the native builds, which need Cargo
  --pkg DIR         the package to measure [default: pkg]`;

const FLAGS = {
  sections: { type: "string" },
  corpora: { type: "string" },
  rounds: { type: "string" },
  "no-native": { type: "boolean" },
  pkg: { type: "string" },
  help: { type: "boolean" },
} as const;

function writePlot(points: Point[]): void {
  const file = join(CACHE, "space-time.svg");
  const up = "Mean time to locate a pattern";
  writeFileSync(file, plot({ across: "Size of the file", unit: "bytes", up, points }));
  progress(`wrote ${file}`);
}

export async function main(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [folder, ...extra] = positionals;
  if (values.help || folder === undefined || extra.length) throw new Error(USAGE);
  const rounds = Number(values.rounds ?? 1);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a count from 1 up");
  const sections = chosen("sections", values.sections, Object.keys(SECTIONS));
  const corpora = findCorpora(given(folder), values.corpora);
  const peers = peersOnPath();

  await withRun("Benchmark", values.pkg, async (run) => {
    const { pagefind, minisearch, lunr, zstddec } = manifest.dependencies;
    const found = peers.map((peer) => peer.name).join(" and ") || "neither";
    console.log(
      `Pagefind ${pagefind}, MiniSearch ${minisearch}, Lunr ${lunr}, zstddec ${zstddec}.`,
    );
    console.log(`Of the r-index and Move-r, on PATH: ${found}. Rounds: ${rounds}.\n`);

    const bench: Bench = { ...run, peers, native: !values["no-native"], rounds, points: [] };
    for (const name of sections) {
      for (const corpus of corpora) {
        progress(`${name}: ${corpus.name}`);
        await SECTIONS[name]?.(bench, corpus);
      }
      run.report.print();
      if (bench.points.length) writePlot(bench.points.splice(0));
    }
  });
}
