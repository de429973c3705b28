// The Markdown on standard output: each section's tables, then the worst figure of every target.

import { limitFor, type Target } from "./targets.ts";

/** A row's cells by their column. A column that a row lacks shows a dash. */
export type Row = Record<string, string | number | undefined>;

export interface Table {
  title: string;
  method: string;
}

export type Grade = [what: string, isRight: boolean];

interface Finding {
  target: Target;
  limit: number;
  value: number;
  where: string;
}

const WRONG_SHOWN = 20;
const VERDICTS = { title: "Targets", method: "Each target that this run measured, at its worst." };

/** Corpus text in a cell, which must not become markup or reach a terminal as a control. */
export function quoted(text: string): string {
  const escaped = (c: string) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `\`${JSON.stringify(text).replace(/[`|\p{Cc}]/gu, escaped)}\``;
}

export function progress(message: string): void {
  console.error(`… ${message}`);
}

/** How far a figure is on the wrong side of its limit; zero or less when it is met. */
function excess({ target, limit, value }: Finding): number {
  return target.side === "at most" ? value - limit : limit - value;
}

const verdict = (finding: Finding) => (excess(finding) <= 0 ? "met" : "**missed**");

function markdown({ title, method }: Table, rows: Row[]): string {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((column) =>
    rows.some((row) => row[column] !== undefined),
  );
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(columns.map((c) => row[c]?.toLocaleString("en") ?? "–")));
  const head = [line(columns), line(columns.map(() => "---"))];
  return [`## ${title}`, "", method, "", ...head, ...body, ""].join("\n");
}

export class Report {
  readonly #tables = new Map<Table, Row[]>();
  readonly #findings = new Map<string, Finding[]>();
  readonly #wrong: string[] = [];
  #checked = 0;

  add(table: Table, row: Row): void {
    this.#tables.set(table, [...(this.#tables.get(table) ?? []), row]);
  }

  /** Prints the tables that have got rows since the last call. */
  print(): void {
    for (const [table, rows] of this.#tables) console.log(markdown(table, rows));
    this.#tables.clear();
  }

  /** The cell for a figure, with its verdict where the target holds for this corpus. */
  judge(target: Target, value: number, corpus: string, ...details: string[]): string {
    const limit = limitFor(target, corpus);
    if (limit === undefined) return target.show(value);
    const finding = { target, limit, value, where: [corpus, ...details].join(", ") };
    const key = `${target.what} ${limit}`;
    this.#findings.set(key, [...(this.#findings.get(key) ?? []), finding]);
    return `${target.show(value)} ${verdict(finding)}`;
  }

  /** Records whether one answer was right. */
  check(isRight: boolean, what: string): void {
    this.#checked++;
    if (!isRight) this.#wrong.push(what);
  }

  /** Checks some answers, and gives the cell that says how many were right. */
  grade(corpus: string, grades: Grade[]): string {
    for (const [what, isRight] of grades) this.check(isRight, `${corpus}: ${what}`);
    return `${grades.filter(([, isRight]) => isRight).length} of ${grades.length}`;
  }

  /** A missed target is a result. A wrong answer is a failure, and throws. */
  finish(): void {
    for (const findings of this.#findings.values()) {
      const worst = findings.reduce((a, b) => (excess(b) > excess(a) ? b : a));
      const { what, side, show } = worst.target;
      this.add(VERDICTS, {
        Measure: what,
        Target: `${side} ${show(worst.limit)}`,
        "Worst figure": show(worst.value),
        Where: worst.where,
        "Cases met": `${findings.filter((one) => excess(one) <= 0).length} of ${findings.length}`,
        Verdict: verdict(worst),
      });
    }
    this.print();
    console.log(`Checks: ${this.#checked.toLocaleString("en")}. Wrong: ${this.#wrong.length}.`);
    for (const what of this.#wrong.slice(0, WRONG_SHOWN)) console.log(`- ${what}`);
    if (this.#wrong.length) throw new Error("some answers were wrong");
  }
}
