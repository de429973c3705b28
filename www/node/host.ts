// Files, git and the terminal, as the commands in the builder module ask for them.

import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { sep } from "node:path";
import { isatty } from "node:tty";
import { getSystemErrorMap } from "node:util";
import type { Host, Kind } from "#glue/builder";

const NOTHING_THERE = ["ENOENT", "ENOTDIR", "ELOOP"];

/** A file of this package. All its Node code is bundled into its top folder. */
export function packageFile(path: string): URL {
  return new URL(path, import.meta.url);
}

/** The system's words for a failure, without the call and the path that Node adds. */
export function cause(thrown: unknown): string {
  const { errno, message } = thrown as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

function code(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException).code ?? "";
}

/** Makes `call` fail in the way the builder expects: by throwing the cause. */
function failing<A extends unknown[], R>(call: (...words: A) => R): (...words: A) => R {
  return (...words) => {
    try {
      return call(...words);
    } catch (thrown) {
      throw cause(thrown);
    }
  };
}

function kind(entry: fs.Dirent<Buffer> | fs.Stats): Kind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "dir";
  return entry.isSymbolicLink() ? "symlink" : "other";
}

function list(dir: string): [string, Kind][] {
  const entries = fs.readdirSync(Buffer.from(dir), { encoding: "buffer", withFileTypes: true });
  return entries.map((entry) => [
    String(entry.name),
    isUtf8(entry.name) ? kind(entry) : "bad-name",
  ]);
}

function stat(path: string): [Kind, number] | undefined {
  try {
    const found = fs.statSync(path);
    return [kind(found), found.size];
  } catch (thrown) {
    if (NOTHING_THERE.includes(code(thrown))) return undefined;
    throw thrown;
  }
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}

function git(words: string[], input: Uint8Array, unset: string[]): Uint8Array | string {
  const env = { ...process.env };
  for (const name of unset) delete env[name];
  const ran = spawnSync("git", words, { input, env, maxBuffer: Infinity, windowsHide: true });
  // A git that fails before it has read its input gives an error too, but it did start.
  if (ran.error && ran.status === null && !ran.signal) throw ran.error;
  if (ran.status === 0) return ran.stdout;
  return String(ran.stderr) || `it ended with ${ran.signal ?? `status ${ran.status}`}`;
}

function stream(descriptor: number): NodeJS.WriteStream {
  return descriptor === 1 ? process.stdout : process.stderr;
}

/** Writes synchronously, since the builder does not return to the event loop while it works. */
function print(descriptor: number, bytes: Uint8Array): boolean {
  // A Windows console reads bytes in its code page. Node's own stream gives it Unicode instead.
  if (isatty(descriptor)) {
    stream(descriptor).write(Buffer.from(bytes));
    return true;
  }
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (thrown) {
      if (["EPIPE", "EOF", "ECONNRESET"].includes(code(thrown))) return false;
      if (code(thrown) !== "EAGAIN") throw thrown;
      // The pipe is full, and another process has set it not to block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return true;
}

function columns(descriptor: number): number | undefined {
  if (!isatty(descriptor)) return undefined;
  return stream(descriptor).columns || 80;
}

function sync(path: string): void {
  // Windows syncs only what is open for writing.
  const descriptor = fs.openSync(path, process.platform === "win32" ? "r+" : "r");
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function copyAccess(from: string, to: string): void {
  const { mode, uid, gid } = fs.statSync(from);
  try {
    fs.chownSync(to, -1, gid);
    fs.chownSync(to, uid, -1);
  } catch {
    // Only root may give a file away, but others may choose among their groups.
  }
  fs.chmodSync(to, mode);
}

/** The host for one command or build. */
export function nodeHost(): Host {
  const started = performance.now();
  return {
    list: failing(list),
    stat: failing(stat),
    read: failing((path) => fs.readFileSync(path)),
    realPath: failing((path) => slashed(fs.realpathSync.native(path))),
    git: failing(git),
    print: failing(print),
    columns,
    variable: (name) => process.env[name],
    seconds: () => (performance.now() - started) / 1000,
    slashed,
    append: failing((path, bytes) => fs.appendFileSync(path, bytes)),
    sync: failing(sync),
    copyAccess: failing(copyAccess),
    rename: failing(fs.renameSync),
    makeDir: failing((path) => fs.mkdirSync(path)),
    remove: failing((path) =>
      (fs.lstatSync(path).isDirectory() ? fs.rmdirSync : fs.unlinkSync)(path),
    ),
    packaged: failing((path) => fs.readFileSync(packageFile(path))),
    appFiles: failing(() => fs.readdirSync(packageFile("app/"))),
  };
}
