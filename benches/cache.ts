// Keeps indexes and expected answers between runs, under a hash of what they were made from.
// No timing is ever kept.

import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/tools/shell.js";
import { progress } from "./report.ts";

export const CACHE = join(root, "target/bench");

export function hash(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex").slice(0, 16);
}

export const hashFile = (path: string): string => hash(readFileSync(path));

/** The files at or under `top`, with their sizes and times of change. */
export function listFiles(top: string): { path: string; bytes: number; changed: number }[] {
  const isFolder = statSync(top).isDirectory();
  const names = isFolder ? readdirSync(top, { recursive: true, encoding: "utf8" }).sort() : [""];
  return names.flatMap((name) => {
    const path = join(top, name);
    const stat = statSync(path, { throwIfNoEntry: false });
    return stat?.isFile() ? { path, bytes: stat.size, changed: stat.mtimeMs } : [];
  });
}

/** Gives `work` an empty folder, which is deleted afterwards. */
export async function withScratch<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = join(CACHE, `scratch-${crypto.randomUUID()}`);
  mkdirSync(folder, { recursive: true });
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The path of a file or folder that `make` writes, unless an earlier run did with these inputs. */
export async function cached(
  name: string,
  inputs: unknown[],
  make: (path: string, scratch: string) => unknown,
): Promise<string> {
  const path = join(CACHE, `${hash(JSON.stringify(inputs))}-${name}`);
  if (existsSync(path)) return path;
  progress(`making ${name}`);
  await withScratch(async (scratch) => {
    await make(join(scratch, name), scratch);
    renameSync(join(scratch, name), path);
  });
  return path;
}

/** The same for a value that JSON can hold. */
export async function remembered<T>(
  name: string,
  inputs: unknown[],
  make: () => T | Promise<T>,
): Promise<T> {
  const write = async (path: string) => writeFileSync(path, JSON.stringify(await make()));
  return JSON.parse(readFileSync(await cached(`${name}.json`, inputs, write), "utf8"));
}
