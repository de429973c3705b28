// One index with what is typed into it, and the pages that each keystroke may show.

import { hashFile, remembered } from "../cache.ts";
import type { Corpus, History } from "../corpora.ts";
import { PAGES } from "../probe/keystrokes.ts";
import type { Product } from "../product.ts";
import { quoted, type Report } from "../report.ts";
import { type Collection, fromIndex, type Scope, within } from "../truth/collection.ts";
import { fromGit } from "../truth/git.ts";
import { scanner } from "../truth/search.ts";
import { type Typing, typing } from "./typing.ts";

export interface Session extends Typing {
  corpus: Corpus;
  file: string;
  /** Changes when the collection's texts do. */
  stamp: string;
  collection(): Promise<Collection>;
  /** The paths that match each query. */
  matching: Record<Scope, string[][]>;
}

async function session(
  corpus: Corpus,
  file: string,
  stamp: string,
  read: () => Collection | Promise<Collection>,
): Promise<Session> {
  let reading: Promise<Collection> | undefined;
  const collection = () => {
    reading ??= Promise.resolve(read());
    return reading;
  };
  const typed = typing(await collection());
  const matching = await remembered(`${corpus.name}-typing`, [stamp, typed], async () => {
    const pathsIn = async (scope: Scope) => {
      const scan = scanner(within(await collection(), scope));
      return typed.queries.map((query) => [...new Set(scan(query).map(({ path }) => path))]);
    };
    return { latest: await pathsIn("latest"), all: await pathsIn("all") };
  });
  return { ...typed, corpus, file, stamp, collection, matching };
}

/** A history indexed with `--as text`. The expected answers come from git. */
export async function textSession(product: Product, history: History): Promise<Session> {
  const file = await product.history(history);
  return session(history, file, history.stamp, () => fromGit(history.folder));
}

/** An index of HTML or Markdown. The expected answers come from the texts that it gives. */
export function markupSession(product: Product, corpus: Corpus, file: string): Promise<Session> {
  return session(corpus, file, hashFile(file), () => product.withIndex(file, fromIndex));
}

/** Each keystroke must show ten pages that match, or all if there are fewer. */
export function checkShown(report: Report, session: Session, scope: Scope, answers: string[][]) {
  session.queries.forEach((query, at) => {
    const matching = session.matching[scope][at] ?? [];
    const shown = answers[at] ?? [];
    const right = new Set(shown.filter((path) => matching.includes(path))).size;
    report.check(
      right === shown.length && right === Math.min(PAGES, matching.length),
      () =>
        `${session.corpus.name}, ${scope}: ${quoted(query)} shows ${shown.length} pages, ` +
        `${right} of them among the ${matching.length} that match`,
    );
  });
}

/** Loose search finds those and more, and may rank any first, so it must only show no fewer. */
export function checkEnough(report: Report, session: Session, scope: Scope, answers: string[][]) {
  for (const [at, query] of session.queries.entries()) {
    const shown = new Set(answers[at]).size;
    const due = Math.min(PAGES, session.matching[scope][at]?.length ?? 0);
    const where = `${session.corpus.name}, ${scope}`;
    report.check(shown >= due, () => `${where}: ${quoted(query)} shows ${shown} pages of ${due}`);
  }
}
