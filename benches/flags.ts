// What the command lines of `npm run bench` and `npm run bench:scale` share.

import { resolve } from "node:path";

/** A path as the user meant it: npm runs scripts at the top of the checkout. */
export const given = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

/** The names that a flag lists, or all that it knows. */
export function chosen(flag: string, list: string | undefined, known: string[]): string[] {
  const names = list?.split(",") ?? known;
  const stray = names.find((name) => !known.includes(name));
  if (stray !== undefined) throw new Error(`--${flag} has no "${stray}"; try ${known.join(", ")}`);
  return known.filter((name) => names.includes(name));
}
