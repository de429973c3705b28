// The answers of a whole index against a plain scan: of git's own contents for a history, and of the
// index's texts for a site.

import { isDeepStrictEqual } from "node:util";
import type { Index, Page } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { occurrencesOf } from "../probe/ask.ts";
import { seeded } from "../random.ts";
import { type Grade, quoted, type Table } from "../report.ts";
import { type Collection, places } from "../truth/collection.ts";
import { Tally } from "../truth/occurrences.ts";
import { scanner } from "../truth/search.ts";
import { sessionOf } from "../workload/session.ts";
import { sampleStrings } from "../workload/strings.ts";

/** In code points. The short ones occur up to millions of times, so there are few of them. */
const LENGTHS = [
  1,
  2,
  3,
  ...[4, 6, 8, 12, 16, 32, 64, 512].flatMap((m) => Array<number>(6).fill(m)),
];
const SEAMS = 6;
const SEAM_HALF = 20;
const HITS = 20_000;
const EVERY_PAGE = 1_000_000;

const ANSWERS: Table = {
  title: "Answers that equal a scan",
  method:
    "In wasm. Histories: count, locate and history of seeded exact patterns of 1 to 512 characters, " +
    "some across the end of a revision, over all revisions and in one version. Locate compares the " +
    `total and the first ${HITS.toLocaleString("en")} hits. The versions and every revision's text ` +
    "are compared with git's. Sites: plain search for words, parts of names, symbols and phrases.",
};

/** Stretches of revisions, and strings that run from one revision into the next. */
function samplePatterns({ revisions }: Collection): string[] {
  const random = seeded("answers");
  const texts = revisions.map((revision) => revision.text).filter(Boolean);
  const inside = LENGTHS.map((length) => {
    const letters = [...random.pick(texts)];
    const start = random.below(Math.max(1, letters.length - length));
    return letters.slice(start, start + length);
  });
  const across = Array.from({ length: SEAMS }, () => {
    const at = random.below(texts.length);
    return [
      ...[...(texts[at] ?? "")].slice(-SEAM_HALF),
      ...[...(texts[at + 1] ?? "")].slice(0, SEAM_HALF),
    ];
  });
  return [...inside, ...across].map((letters) => letters.join("").normalize());
}

async function gradePatterns(index: Index, truth: Collection): Promise<Grade[]> {
  const { versions, revisions } = truth;
  const random = seeded("versions");
  const grades: Grade[] = [];
  for (const pattern of samplePatterns(truth)) {
    for (const place of [undefined, random.below(versions.length)]) {
      const tally = new Tally(pattern, versions.length, HITS, place);
      for (const revision of revisions) tally.add(revision);
      const version = place === undefined ? undefined : versions[place];
      grades.push(...tally.grade(await occurrencesOf(index, pattern, version, HITS)));
    }
  }
  return grades;
}

async function gradeTexts(index: Index, { versions, revisions }: Collection): Promise<Grade[]> {
  const random = seeded("texts");
  const names = index.versions.map((version) => version.name);
  const grades: Grade[] = [["the versions", isDeepStrictEqual(names, versions)]];
  for (const { path, text, versions: spans } of revisions) {
    const version = versions[random.pick(spans.flat())];
    grades.push([`text of ${quoted(path)}`, (await index.text(path, version)) === text]);
  }
  return grades;
}

/** Plain search must find just the pages, in just the versions, in which a scan finds a string. */
async function gradeSearches(index: Index, truth: Collection): Promise<Grade[]> {
  const keysOf = (pages: Pick<Page, "path" | "versions">[]) =>
    pages.flatMap(({ path, versions }) => places(versions).map((at) => `${at} ${path}`)).sort();
  const scan = scanner(truth.revisions);
  const grades: Grade[] = [];
  for (const query of sampleStrings(truth)) {
    const { pages } = await index.search(query, { version: "all", limit: EVERY_PAGE });
    const isRight = isDeepStrictEqual(keysOf(pages), keysOf(scan(query)));
    grades.push([`search of ${quoted(query)}`, isRight]);
  }
  return grades;
}

const GRADERS: Record<Corpus["kind"], Record<string, typeof gradeTexts>> = {
  history: { patterns: gradePatterns, texts: gradeTexts },
  site: { searches: gradeSearches },
};

export async function answers({ product, report }: Bench, corpus: Corpus): Promise<void> {
  const { file, collection } = await sessionOf(product, corpus);
  for (const [asked, grade] of Object.entries(GRADERS[corpus.kind])) {
    const grades = await product.withIndex(file, (index) => grade(index, collection));
    report.add(ANSWERS, {
      Corpus: corpus.name,
      Asked: asked,
      Right: report.grade(corpus.name, grades),
    });
  }
}
