// Summarises measurements, and writes them with their units. A kB is 1,000 bytes.

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The nearest-rank quantile. */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** The median of each step of some work, given the steps' times in every round. */
export function medianOfEach(rounds: number[][]): number[] {
  return (rounds[0] ?? []).map((_, at) => median(rounds.map((times) => times[at] ?? Number.NaN)));
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(sum(values.map(Math.log)) / values.length);

/** Three significant digits, or all of the whole ones. */
export function figure(value: number): string {
  const digits = value < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return value.toLocaleString("en", digits);
}

export const multiple = (ratio: number): string => `${figure(ratio)}×`;
export const score = (mean: number): string => mean.toFixed(3);

export function size(bytes: number): string {
  if (bytes < 1e6) return `${figure(bytes / 1e3)} kB`;
  return bytes < 1e9 ? `${figure(bytes / 1e6)} MB` : `${figure(bytes / 1e9)} GB`;
}

export function duration(ms: number): string {
  if (ms < 1e-3) return `${figure(ms * 1e6)} ns`;
  if (ms < 1) return `${figure(ms * 1e3)} µs`;
  return ms < 1e3 ? `${figure(ms)} ms` : `${figure(ms / 1e3)} s`;
}
