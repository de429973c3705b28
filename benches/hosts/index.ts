// Runs a probe in a fresh Node process or a fresh Chromium profile.

import { join } from "node:path";
import { root } from "../../scripts/tools/shell.js";
import { CACHE } from "../cache.ts";
import type { Input, Output, TaskName } from "../probe/tasks.ts";
import { capture } from "../programs.ts";
import { type Chromium, launchChromium } from "./chromium.ts";

export const HOSTS = ["node", "chromium"] as const;
export type Host = (typeof HOSTS)[number];

/** Where `run.js` writes the probes' bundles. */
const PROBES = join(root, "benches/node_modules/.bundles/probe");

export class Hosts {
  readonly chromium: Chromium;
  readonly #pkg: string;

  private constructor(pkg: string, chromium: Chromium) {
    this.#pkg = pkg;
    this.chromium = chromium;
  }

  /** Of the files that a probe is given, Chromium can reach only those under `CACHE`. */
  static async start(pkg: string): Promise<Hosts> {
    return new Hosts(pkg, await launchChromium({ pkg, probe: PROBES, data: CACHE }));
  }

  async run<T extends TaskName>(host: Host, task: T, input: Input<T>): Promise<Output<T>> {
    return JSON.parse(await this.#send(host, task, JSON.stringify(input)));
  }

  async #send(host: Host, task: TaskName, input: string): Promise<string> {
    if (host === "node") {
      const command = [process.execPath, join(PROBES, "node.js"), this.#pkg, task];
      return String(capture(command, { input }));
    }
    const call = ["/probe/page.js", CACHE, task, input] as const;
    return this.chromium.withPage((page) =>
      page.evaluate(async ([script, ...args]) => {
        const probe: typeof import("../probe/page.ts") = await import(script);
        return probe.run(...args);
      }, call),
    );
  }
}
