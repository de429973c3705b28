// Numbers, sizes and reports, as the app writes them.

import type { BuildSummary } from "../builder/types.ts";

const REMARKS = 3;

/** Not by `Intl`, whose first use loads locale data on the main thread. */
export function number(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

export function size(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** What a build indexed, and the first of the files that it left out or had doubts about. */
export function buildReport({ pages, versions, skipped, notes }: BuildSummary): string {
  const remarks = [
    ...notes.map(({ file, note }) => `${file}: ${note}`),
    ...skipped.map(({ file, reason }) => `${file} was skipped: ${reason}`),
  ];
  const others = remarks.length - REMARKS;
  return [
    `Indexed ${counted(pages, "page")} in ${counted(versions, "version")}.`,
    ...remarks.slice(0, REMARKS),
    ...(others > 0 ? [`And ${counted(others, "more such file")}.`] : []),
  ].join("\n");
}

export function reason(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
