// The revfind under test: its package, its native programs and the indexes that they build.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/tools/shell.js";
import type { Index } from "../www/client/index.ts";
import { cached, hashFile } from "./cache.ts";
import type { Corpus, History } from "./corpora.ts";
import type { Client } from "./probe/environment.ts";
import { capture } from "./programs.ts";
import { progress } from "./report.ts";

interface NativePrograms {
  revfind: string;
  sort: string;
}

interface CargoMessage {
  executable?: string | null;
  target?: { name: string };
}

function compile(): NativePrograms {
  progress("compiling the native programs");
  const what = ["--release", "--bin", "revfind", "--bench", "sort"];
  const format = "--message-format=json-render-diagnostics";
  const lines = String(capture(["cargo", "build", ...what, format], { cwd: root })).trim();
  const messages = lines.split("\n").map((line): CargoMessage => JSON.parse(line));
  const find = (name: string) => {
    const path = messages.find((m) => m.executable && m.target?.name === name)?.executable;
    if (!path) throw new Error(`Cargo built no program called ${name}`);
    return path;
  };
  return { revfind: find("revfind"), sort: find("sort") };
}

export class Product {
  readonly pkg: string;
  readonly #builder: string | undefined;
  #programs: NativePrograms | undefined;
  #builderHash: string | undefined;

  /** `builder` is a native `revfind` to build indexes with, in place of the package's command. */
  constructor(pkg: string, builder?: string) {
    if (!existsSync(join(pkg, "index.js"))) throw new Error(`${pkg} is not a built package`);
    this.pkg = pkg;
    this.#builder = builder;
  }

  get wasmCommand(): string[] {
    return [process.execPath, join(this.pkg, "cli.js")];
  }

  /** Compiled from this checkout when first asked for. */
  get programs(): NativePrograms {
    this.#programs ??= compile();
    return this.#programs;
  }

  /** The whole history. `--as text` is the default here; `extension` is the command's own. */
  history(history: History, reading: "text" | "extension" = "text"): Promise<string> {
    const flags = reading === "text" ? ["--as", "text"] : [];
    return this.#index(history, reading, ["--git", history.folder, ...flags]);
  }

  raw(history: History, flags: string[] = []): Promise<string> {
    return this.#index(history, "raw", ["--raw", history.text, ...flags]);
  }

  site(site: Corpus): Promise<string> {
    return this.#index(site, "site", [site.folder]);
  }

  /** The folder that a site would publish: the index, any lazy form, and the box. */
  published(site: Corpus): Promise<string> {
    const runtime = hashFile(join(this.pkg, "manifest.json"));
    return this.#index(
      { ...site, stamp: site.stamp + runtime },
      "folder",
      [site.folder],
      "--out-dir",
    );
  }

  /** Opens an index in this process, for work that is not timed. */
  async withIndex<T>(file: string, work: (index: Index) => Promise<T>, lazy = false): Promise<T> {
    const { open }: Client = await import(pathToFileURL(join(this.pkg, "index.js")).href);
    const index = await open(file, { lazy });
    try {
      return await work(index);
    } finally {
      index.close();
    }
  }

  #index({ name, stamp }: Corpus, kind: string, args: string[], to = "-o"): Promise<string> {
    const command = this.#builder ? [this.#builder] : this.wasmCommand;
    this.#builderHash ??= hashFile(this.#builder ?? join(this.pkg, "revfind-builder.wasm"));
    return cached(`${name}-${kind}.revfind`, [this.#builderHash, stamp, args], (path) =>
      capture([...command, "build", ...args, "--quiet", to, path]),
    );
  }
}
