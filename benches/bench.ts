// A run of a benchmark: what it measures, where it does so, and the report that it ends with.

import { join } from "node:path";
import { root } from "../scripts/tools/shell.js";
import { given } from "./flags.ts";
import { Hosts } from "./hosts/index.ts";
import { describeMachine } from "./machine.ts";
import type { Peer } from "./peers/run-length.ts";
import type { Point } from "./plot.ts";
import { Product } from "./product.ts";
import { Report } from "./report.ts";

export interface Run {
  product: Product;
  hosts: Hosts;
  report: Report;
}

/** What every section of `npm run bench` is given, with one corpus at a time. */
export interface Bench extends Run {
  /** Of the r-index and Move-r, those that take part. */
  peers: Peer[];
  /** Whether the native program takes part. */
  native: boolean;
  /** How many times keystrokes and builds are measured. Their medians are reported. */
  rounds: number;
  /** Those of the space-time plot, so far. */
  points: Point[];
}

/** `pkg` is the folder that `--pkg` names. */
export async function withRun(
  title: string,
  pkg: string | undefined,
  work: (run: Run) => Promise<void>,
): Promise<void> {
  const product = new Product(pkg ? given(pkg) : join(root, "pkg"));
  const hosts = await Hosts.start(product.pkg);
  const report = new Report();
  console.log(`# ${title}\n\n${describeMachine(hosts.chromium.version)}`);
  await work({ product, hosts, report }).finally(hosts.chromium.close);
  report.finish();
}
