// Scores the first ten results of a judged query, from 0 to 1.

import { sum } from "../figures.ts";
import { PAGES } from "../probe/keystrokes.ts";

export interface Answer {
  /** Best first. */
  paths: string[];
  /** Where the first snippet of the first page leads, as `path#anchor`. No peer has this. */
  entry?: string;
}

export interface Measure {
  name: string;
  score(answer: Answer, right: string[]): number;
  /** Whether it needs `entry`. */
  oursAlone?: boolean;
}

/** Whether each result is a right page, or the page of a right entry. */
function verdicts({ paths }: Answer, right: string[]): boolean[] {
  const pages = right.map((link) => link.split("#")[0]);
  return paths.slice(0, PAGES).map((path) => pages.includes(path));
}

const reciprocalRank: Measure = {
  name: "reciprocal rank",
  score(answer, right) {
    const place = verdicts(answer, right).indexOf(true);
    return place < 0 ? 0 : 1 / (place + 1);
  },
};

const entryFirst: Measure = {
  name: "entry first",
  score: ({ entry = "" }, right) => Number(right.includes(entry)),
  oursAlone: true,
};

const discountedGain = (results: boolean[]) =>
  sum(results.map((isRight, place) => Number(isRight) / Math.log2(place + 2)));

const ndcg: Measure = {
  name: "nDCG",
  score: (answer, right) =>
    discountedGain(verdicts(answer, right)) / discountedGain(verdicts({ paths: right }, right)),
};

/** The measures of a set, by its name. The first is the one that a target is for. */
export function measuresOf(set: string): Measure[] {
  if (set === "names") return [entryFirst, reciprocalRank];
  return set === "questions" ? [ndcg] : [reciprocalRank];
}
