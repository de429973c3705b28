// The r-index and Move-r, through their own programs where those are on PATH. The times are the
// ones that they report, which leave out loading.

import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { cached, hashFile, withScratch } from "../cache.ts";
import type { History } from "../corpora.ts";
import type { Operation } from "../probe/patterns.ts";
import { capture, onPath } from "../programs.ts";
import { type PatternSet, writePatterns } from "../workload/patterns.ts";

/** One pass over a pattern file. */
interface Pass {
  ms: number;
  occurrences: number;
}

export interface Peer {
  name: string;
  /** Its programs are PREFIX-build, PREFIX-count and PREFIX-locate, and its files end in .PREFIX. */
  prefix: string;
  buildFlags(): string[];
  query(operation: Operation, index: string, set: PatternSet, scratch: string): Pass;
}

function field(output: string, pattern: RegExp): number {
  const value = pattern.exec(output)?.[1];
  if (value === undefined) throw new Error(`a peer printed no ${pattern}:\n${output.slice(-500)}`);
  return Number(value);
}

/** The r-index reports whole milliseconds, so a quicker pass is repeated until it takes this long. */
const LEAST_MS = 100;

export const R_INDEX: Peer = {
  name: "r-index",
  prefix: "ri",
  // The quicker of its two constructions.
  buildFlags: () => ["-divsufsort"],
  query(operation, index, { patterns }, scratch) {
    const passes = (rounds: number): Pass => {
      const file = join(scratch, "patterns");
      writePatterns(file, Array.from({ length: rounds }, () => patterns).flat());
      const output = String(capture([`ri-${operation}`, index, file]));
      const ms = field(output, /Total time : (\d+)/) / rounds;
      return { ms, occurrences: field(output, /occ_t = (\d+)/) / rounds };
    };
    const once = passes(1);
    return once.ms >= LEAST_MS ? once : passes(Math.ceil(LEAST_MS / Math.max(once.ms, 1)));
  },
};

export const MOVE_R: Peer = {
  name: "Move-r",
  prefix: "move-r",
  // Releases that offer `sa_space` default to a slower construction, on disk.
  buildFlags: () => (capture(["move-r-build"]).includes("sa_space") ? ["-c", "sa"] : []),
  query(operation, index, { file }, scratch) {
    const log = join(scratch, "log");
    capture([`move-r-${operation}`, "-m", log, "text", index, file]);
    const output = readFileSync(log, "utf8");
    const ms = field(output, /time_(?:count|locate)=(\d+)/) / 1e6;
    return { ms, occurrences: field(output, /num_occurrences=(\d+)/) };
  },
};

export function peersOnPath(): Peer[] {
  return [R_INDEX, MOVE_R].filter(({ prefix }) =>
    ["build", "count", "locate"].every((program) => onPath(`${prefix}-${program}`)),
  );
}

/** The command that writes `scratch`/index.PREFIX. It may leave files where it is run. */
export function buildCommand(peer: Peer, history: History, scratch: string): string[] {
  return [`${peer.prefix}-build`, ...peer.buildFlags(), "-o", join(scratch, "index"), history.text];
}

export function peerIndex(peer: Peer, history: History): Promise<string> {
  const inputs = [history.stamp, hashFile(onPath(`${peer.prefix}-build`) ?? "")];
  return cached(`${history.name}.${peer.prefix}`, inputs, (path, scratch) => {
    capture(buildCommand(peer, history, scratch), { cwd: scratch });
    renameSync(join(scratch, `index.${peer.prefix}`), path);
  });
}

export async function queryPeer(
  peer: Peer,
  history: History,
  operation: Operation,
  set: PatternSet,
) {
  const file = await peerIndex(peer, history);
  return withScratch((scratch) => ({ file, ...peer.query(operation, file, set, scratch) }));
}
