// Finds, runs and times other programs. No shell is involved.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { output } from "../scripts/tools/shell.js";

interface Settings {
  input?: string | Uint8Array;
  cwd?: string;
}

export interface Usage {
  ms: number;
  /** Peak resident bytes, where GNU time is installed. */
  peak: number | undefined;
  stdout: string;
}

export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => resolve(join(folder, name))).find((path) => existsSync(path));
}

function spawn([program = "", ...args]: string[], settings: Settings) {
  const result = spawnSync(program, args, { ...settings, maxBuffer: 2 ** 31 });
  if (result.error) throw new Error(`cannot run ${program}: ${result.error.message}`);
  if (result.status !== 0) {
    const end = result.signal ?? result.status;
    throw new Error(`${[program, ...args].join(" ")} ended with ${end}\n${result.stderr}`);
  }
  return result;
}

/** What a program prints. It throws if the program fails. */
export function capture(command: string[], settings: Settings = {}): Buffer {
  return spawn(command, settings).stdout;
}

/** Runs a program, and gives its wall time and peak memory. */
export function measure(command: string[], settings: Settings = {}): Usage {
  const meter = ["time", "gtime"].find((name) => output([name, "--version"])?.includes("GNU"));
  const start = performance.now();
  const { stdout, stderr } = spawn(meter ? [meter, "-f", "\n%M", ...command] : command, settings);
  const ms = performance.now() - start;
  const peak = meter ? Number(String(stderr).trim().split("\n").at(-1)) * 1024 : undefined;
  return { ms, peak, stdout: String(stdout) };
}
