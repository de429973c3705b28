// Count, locate, history and text on whole histories, against a plain scan of git's own contents.

import { isDeepStrictEqual } from "node:util";
import type { Index } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import { seeded } from "../random.ts";
import { progress, quoted, type Report, type Row } from "../report.ts";
import { type Collection, holds } from "../truth/collection.ts";
import { fromGit } from "../truth/git.ts";
import { Tally } from "../truth/occurrences.ts";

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

async function compare(
  report: Report,
  name: string,
  index: Index,
  truth: Collection,
): Promise<Row> {
  const scores = new Map<string, { right: number; all: number }>();
  const expect = (kind: string, subject: string, answer: unknown, expected: unknown) => {
    const isRight = isDeepStrictEqual(answer, expected);
    report.check(isRight, () => `${name}: ${kind} of ${quoted(subject.slice(0, 60))}`);
    const { right = 0, all = 0 } = scores.get(kind) ?? {};
    scores.set(kind, { right: right + Number(isRight), all: all + 1 });
  };
  const { versions, revisions } = truth;
  expect(
    "versions",
    name,
    index.versions.map((version) => version.name),
    versions,
  );

  const random = seeded("versions");
  for (const pattern of samplePatterns(truth)) {
    const place = random.below(versions.length);
    const everywhere = new Tally(pattern, versions.length, HITS);
    const there = new Tally(pattern, versions.length, HITS);
    for (const revision of revisions) {
      everywhere.add(revision);
      if (holds(revision.versions, place)) there.add(revision);
    }
    for (const [{ count, hits }, version] of [[everywhere], [there, versions[place]]] as const) {
      const scope = { exact: true, version };
      expect("count", pattern, await index.count(pattern, scope), count);
      expect("locate", pattern, await index.locate(pattern, { ...scope, limit: HITS }), {
        total: count,
        hits,
      });
    }
    expect("history", pattern, await index.history(pattern, { exact: true }), everywhere.history);
  }

  for (const { path, text, versions: spans } of revisions) {
    expect("text", path, await index.text(path, versions[random.pick(spans.flat())]), text);
  }
  const cells = [...scores].map(([kind, { right, all }]) => [kind, `${right} of ${all}`]);
  return { History: name, Commits: versions.length, ...Object.fromEntries(cells) };
}

export async function answers({ histories, product, report }: Bench): Promise<void> {
  const rows = [];
  for (const history of histories) {
    progress(`answers: ${history.name}`);
    const truth = fromGit(history.folder);
    const file = await product.history(history);
    rows.push(
      await product.withIndex(file, (index) => compare(report, history.name, index, truth)),
    );
  }
  report.table(
    "Answers that equal a scan of git's contents",
    "With `--as text`, in wasm. Seeded exact patterns of 1 to 512 characters, some across the end " +
      "of a revision, over all revisions and in one version. Locate compares the total and the " +
      `first ${HITS.toLocaleString("en")} hits. Text compares every revision.`,
    rows,
  );
}
