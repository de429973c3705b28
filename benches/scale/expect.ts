// What to ask of a generated collection's index, and the answers, scanned as it is generated.

import { PAGES } from "../probe/keystrokes.ts";
import type { Input, Output } from "../probe/tasks.ts";
import { seeded } from "../random.ts";
import { type Grade, quoted } from "../report.ts";
import { Tally } from "../truth/occurrences.ts";
import { type Generated, marker, revisionsOf, type Shape } from "./generate.ts";

/** The default limit of `locate`. */
const HITS = 1000;
const LENGTHS = [7, 40];

export class Expectation {
  readonly #tallies: Tally[];
  readonly #samples: Generated[];

  /** Samples the first revision of the first page, and the last of a middle and of the last page. */
  constructor(shape: Shape) {
    const random = seeded("questions");
    const patterns = ["no page holds this"];
    this.#samples = [0, shape.pages >> 1, shape.pages - 1].flatMap((page, at) => {
      const sample = [...revisionsOf(shape, page)].at(at === 0 ? 0 : -1);
      if (!sample) return [];
      patterns.push(marker(page, sample.versions[0]?.[0] ?? 0));
      for (const length of LENGTHS) {
        const start = random.below(sample.text.length - length);
        patterns.push(sample.text.slice(start, start + length).trim());
      }
      return sample;
    });
    this.#tallies = patterns.map((pattern) => new Tally(pattern, shape.versions, HITS));
  }

  add(revision: Generated): void {
    for (const tally of this.#tallies) tally.add(revision);
  }

  questions(): Omit<Input<"ask">, "file"> {
    return {
      patterns: this.#tallies.map((tally) => tally.pattern),
      texts: this.#samples.map(({ path, versions }) => ({ path, version: versions[0]?.[1] ?? 0 })),
    };
  }

  grade({ answers, texts }: Output<"ask">): Grade[] {
    const ofPatterns = this.#tallies.flatMap((tally, at): Grade[] => {
      const { pages = [], ...occurrences } = answers[at] ?? {};
      const isFull = new Set(pages).size === Math.min(PAGES, tally.paths.size);
      const isRight = isFull && pages.every((path) => tally.paths.has(path));
      return [...tally.grade(occurrences), [`search of ${quoted(tally.pattern)}`, isRight]];
    });
    const ofTexts = this.#samples.map(
      ({ path, text }, at): Grade => [`text of ${path}`, texts[at] === text],
    );
    return [...ofPatterns, ...ofTexts];
  }
}
