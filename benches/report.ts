// The Markdown on standard output: each section's tables, then the worst figure of every target.

import type { Target } from "./targets.ts";

/** A row's cells by their column. A column that a row lacks shows a dash. */
export type Row = Record<string, string | number | undefined>;

interface Finding {
  target: Target;
  value: number;
  where: string;
}

const WRONG_SHOWN = 20;

/** Corpus text in a cell, which must not become markup or reach a terminal as a control. */
export function quoted(text: string): string {
  const escaped = (c: string) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `\`${JSON.stringify(text).replace(/[`|\p{Cc}]/gu, escaped)}\``;
}

export function progress(message: string): void {
  console.error(`… ${message}`);
}

/** How far a figure is on the wrong side of its limit; zero or less when it is met. */
function excess({ target, value }: Finding): number {
  return target.side === "at most" ? value - target.limit : target.limit - value;
}

const verdict = (finding: Finding) => (excess(finding) <= 0 ? "met" : "**missed**");

export class Report {
  readonly #findings = new Map<string, Finding[]>();
  readonly #wrong: string[] = [];
  #checked = 0;

  table(title: string, method: string, rows: Row[]): void {
    if (rows.length === 0) return;
    const columns = [...new Set(rows.flatMap(Object.keys))].filter((column) =>
      rows.some((row) => row[column] !== undefined),
    );
    const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
    const body = rows.map((row) => line(columns.map((c) => row[c]?.toLocaleString("en") ?? "–")));
    const head = [line(columns), line(columns.map(() => "---"))];
    console.log([`## ${title}`, "", method, "", ...head, ...body, ""].join("\n"));
  }

  /** The cell for a figure, with its verdict where the target holds for this corpus. */
  judge(target: Target, value: number, corpus: string, ...details: string[]): string {
    if (target.only !== undefined && target.only !== corpus) return target.show(value);
    const finding = { target, value, where: [corpus, ...details].join(", ") };
    this.#findings.set(target.what, [...(this.#findings.get(target.what) ?? []), finding]);
    return `${target.show(value)} ${verdict(finding)}`;
  }

  /** Records whether one answer was right. */
  check(isRight: boolean, what: () => string): boolean {
    this.#checked++;
    if (!isRight) this.#wrong.push(what());
    return isRight;
  }

  /** A missed target is a result. A wrong answer is a failure, and throws. */
  finish(): void {
    const rows = [...this.#findings.values()].map((findings): Row => {
      const worst = findings.reduce((a, b) => (excess(b) > excess(a) ? b : a));
      const { what, side, limit, show } = worst.target;
      return {
        Measure: what,
        Target: `${side} ${show(limit)}`,
        "Worst figure": show(worst.value),
        Where: worst.where,
        "Cases met": `${findings.filter((one) => excess(one) <= 0).length} of ${findings.length}`,
        Verdict: verdict(worst),
      };
    });
    this.table("Targets", "Each target that this run measured, at its worst.", rows);
    console.log(`Checks: ${this.#checked.toLocaleString("en")}. Wrong: ${this.#wrong.length}.`);
    for (const what of this.#wrong.slice(0, WRONG_SHOWN)) console.log(`- ${what}`);
    if (this.#wrong.length) throw new Error("some answers were wrong");
  }
}
