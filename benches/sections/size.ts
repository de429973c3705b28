// What a reader downloads.

import { readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Bench } from "../bench.ts";
import { listFiles } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import { multiple, size, sum } from "../figures.ts";
import { archiveOf, distinctText } from "../peers/archive.ts";
import { minisearchIndex } from "../peers/minisearch.ts";
import { pagefindIndex } from "../peers/pagefind.ts";
import { peerIndex } from "../peers/run-length.ts";
import type { Row, Table } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { sessionOf } from "../workload/session.ts";

const SIZE: Table = {
  title: "Size",
  method:
    "All versions, without any runtime. A history is indexed with `--as text`. zstd " +
    "(`-19 --long=27`), the r-index and Move-r take the distinct text as one file. MiniSearch is " +
    "its gzipped JSON, which holds words and no text. Pagefind gets the content element of each " +
    "page, once in each version; a reader fetches only some of its files.",
};

const bytesOf = (file: string) => statSync(file).size;

export async function sizes({ peers, product, report }: Bench, corpus: Corpus): Promise<void> {
  const session = await sessionOf(product, corpus);
  const ours = bytesOf(session.file);
  const archive = bytesOf(await archiveOf(product, corpus));
  const row: Row = {
    Corpus: corpus.name,
    Versions: session.collection.versions.length,
    "Distinct text": size(bytesOf(await distinctText(product, corpus))),
    zstd: size(archive),
    revfind: report.judge(TARGETS.siteSize, ours, corpus.name),
    "÷ zstd": multiple(ours / archive),
    MiniSearch: size(gzipSync(readFileSync(await minisearchIndex(session, "all"))).length),
  };
  if (corpus.kind === "history") {
    row["÷ zstd"] = report.judge(TARGETS.historySize, ours / archive, corpus.name);
    for (const peer of peers) row[peer.name] = size(bytesOf(await peerIndex(peer, corpus)));
  } else {
    const files = listFiles(await pagefindIndex(product, corpus, "all"));
    const data = files.filter(({ path }) => /\.pf_\w+$/.test(path)).map(({ bytes }) => bytes);
    row.Pagefind = `${size(sum(data))} in ${data.length} files`;
  }
  report.add(SIZE, row);
}
