// `npm run bench:paper`: runs the paper's experiment, which is in paper/, and draws its plots.

import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "../scripts/tools/shell.js";
import { describeMachine } from "./machine.ts";
import { type Plot, plot } from "./plot.ts";
import { progress } from "./report.ts";

const FOLDER = join(root, "target/paper");

/** The arguments are the experiment's own. Their paths count from the top of the checkout. */
export async function main(args: string[]): Promise<void> {
  const points = join(FOLDER, "plots.json");
  rmSync(points, { force: true });
  progress(describeMachine(undefined));
  run(["cargo", "bench", "--bench", "paper", "--", ...args]);
  // It writes nothing if it only printed its help.
  if (!existsSync(points)) return;
  const plots: Record<string, Plot> = JSON.parse(readFileSync(points, "utf8"));
  for (const [name, one] of Object.entries(plots)) writeFileSync(join(FOLDER, name), plot(one));
  progress(`wrote the tables and plots to ${FOLDER}`);
}
