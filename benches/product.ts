// The revfind under test: its package, its native program and the indexes that they build.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../scripts/tools/shell.js";
import type { Index } from "../www/client/index.ts";
import { cached, hashFile } from "./cache.ts";
import type { Corpus, History, Site } from "./corpora.ts";
import type { Client } from "./probe/environment.ts";
import { capture } from "./programs.ts";
import { progress } from "./report.ts";

/** The package's command under Node, or the program that Cargo builds from this checkout. */
export type Builder = "node" | "native";

function compile(): string {
  progress("compiling the native program");
  const format = "--message-format=json-render-diagnostics";
  const output = capture(["cargo", "build", "--release", "--bin", "revfind", format], {
    cwd: root,
  });
  for (const line of String(output).trim().split("\n")) {
    const { executable }: { executable?: string | null } = JSON.parse(line);
    if (executable) return executable;
  }
  throw new Error("Cargo built no program");
}

/** The arguments of `revfind build` for a corpus. A history's files are taken as plain text. */
export function sourceOf({ kind, folder }: Corpus): string[] {
  return kind === "history" ? ["--git", folder, "--as", "text"] : [folder];
}

export class Product {
  readonly pkg: string;
  #native: string | undefined;

  constructor(pkg: string) {
    if (!existsSync(join(pkg, "index.js"))) throw new Error(`${pkg} is not a built package`);
    this.pkg = pkg;
  }

  command(builder: Builder = "node"): string[] {
    if (builder === "node") return [process.execPath, join(this.pkg, "cli.js")];
    this.#native ??= compile();
    return [this.#native];
  }

  /** The index of a corpus as one file, from an earlier run if there was one. */
  index(corpus: Corpus, args = sourceOf(corpus)): Promise<string> {
    return this.#kept(corpus, [...args, "-o"]);
  }

  /** The same for a history's distinct contents as one raw text. */
  raw(history: History, flags: string[] = []): Promise<string> {
    return this.index(history, ["--raw", history.text, ...flags]);
  }

  /** The folder that a site would publish: the index, any lazy form, and the box. */
  published(site: Site): Promise<string> {
    return this.#kept(site, [site.folder, "--out-dir"]);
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

  /** `args` end with the output's flag. Any change to the package builds it again. */
  #kept({ name, stamp }: Corpus, args: string[]): Promise<string> {
    const manifest = hashFile(join(this.pkg, "manifest.json"));
    return cached(`${name}.revfind`, [manifest, stamp, args], (path) =>
      capture([...this.command(), "build", "--quiet", ...args, path]),
    );
  }
}
