// Runs a probe in a fresh Node process or a fresh Chromium profile.

import { join } from "node:path";
import { root } from "../../scripts/tools/shell.js";
import type { Input, Output, TaskName } from "../probe/tasks.ts";
import type { Product } from "../product.ts";
import { capture } from "../programs.ts";
import { type Chromium, launchChromium } from "./chromium.ts";

export const HOSTS = ["node", "chromium"] as const;
export type Host = (typeof HOSTS)[number];

/** Where `run.js` writes the probes' bundles. */
const PROBES = join(root, "benches/node_modules/.bundles/probe");

export class Hosts {
  readonly #product: Product;
  readonly #data: string;
  #chromium: Chromium | undefined;

  /** Chromium can reach only the files under `data`. */
  constructor(product: Product, data: string) {
    this.#product = product;
    this.#data = data;
  }

  async chromium(): Promise<Chromium> {
    const folders = { pkg: this.#product.pkg, probe: PROBES, data: this.#data };
    this.#chromium ??= await launchChromium(folders);
    return this.#chromium;
  }

  async run<T extends TaskName>(host: Host, task: T, input: Input<T>): Promise<Output<T>> {
    return JSON.parse(await this.#send(host, task, JSON.stringify(input)));
  }

  async close(): Promise<void> {
    await this.#chromium?.close();
  }

  async #send(host: Host, task: TaskName, input: string): Promise<string> {
    if (host === "node") {
      const command = [process.execPath, join(PROBES, "node.js"), this.#product.pkg, task];
      return String(capture(command, { input }));
    }
    const call = ["/probe/page.js", this.#data, task, input] as const;
    return (await this.chromium()).withPage((page) =>
      page.evaluate(async ([script, ...args]) => {
        const probe: typeof import("../probe/page.ts") = await import(script);
        return probe.run(...args);
      }, call),
    );
  }
}
