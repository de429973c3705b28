// Running other programs from the build and test scripts. No shell is involved.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { fileURLToPath } from "node:url";

/** The top of the checkout. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a program at the top of the checkout with its output shown, and throws if it fails.
 * @param {string[]} command
 * @param {Record<string, string>} [env] Additions to the environment.
 */
export function run([program = "", ...args], env = {}) {
  const { error, status, signal } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "inherit", "inherit"],
  });
  if (error) throw new Error(`cannot run ${program}: ${error.message}`);
  if (status !== 0)
    throw new Error(`${[program, ...args].join(" ")} ended with ${signal ?? status}`);
}

/**
 * Starts a program beside this one, with its output going to the file `log`.
 * @param {string[]} command
 * @param {string} log
 * @param {boolean} [yields] Whether it takes only the processor time that others leave.
 * @returns {() => Promise<void>} Waits for its end, shows its output, and throws if it failed.
 */
export function start([program = "", ...args], log, yields = false) {
  const file = openSync(log, "w");
  const child = spawn(program, args, { cwd: root, stdio: ["ignore", file, file] });
  if (yields && child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  const ended = once(child, "exit");
  closeSync(file);
  return async () => {
    const [status, signal] = await ended;
    console.error(readFileSync(log, "utf8"));
    if (status !== 0) throw new Error(`${args.join(" ")} ended with ${signal ?? status}`);
  };
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string[]} command
 */
export function output([program = "", ...args]) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The command that runs a script of an installed npm package.
 * @param {string} script Its path inside node_modules.
 */
export function nodeTool(script) {
  return [process.execPath, `${root}node_modules/${script}`];
}

/** @param {string} message */
export function say(message) {
  console.error(`\n== ${message}`);
}

/**
 * Runs a script's main function, and reports a failure without a stack trace.
 * @param {() => Promise<void>} main
 */
export async function script(main) {
  try {
    await main();
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
