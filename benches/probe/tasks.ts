// The probes: the code that is timed, the same in Node and in Chromium. Each call gets a fresh
// process or browser profile, and takes and gives what JSON can hold.

import { ask } from "./ask.ts";
import type { Environment } from "./environment.ts";
import { keystrokes, scans } from "./keystrokes.ts";
import { open, unpack } from "./open.ts";
import { pagefindPages } from "./pagefind.ts";
import { patterns } from "./patterns.ts";

const tasks = { ask, keystrokes, open, pagefindPages, patterns, scans, unpack };

export type TaskName = keyof typeof tasks;
export type Input<T extends TaskName> = Parameters<(typeof tasks)[T]>[1];
export type Output<T extends TaskName> = Awaited<ReturnType<(typeof tasks)[T]>>;

export async function perform(environment: Environment, name: TaskName, input: string) {
  return JSON.stringify(await tasks[name](environment, JSON.parse(input)));
}
