// `revfind/build`: what `revfind build` does, for a script.

import { fileURLToPath } from "node:url";
import { failure, relay, unpack } from "../builder/convert.ts";
import type { BuildProgress, BuildSummary, BuiltIndex } from "../builder/types.ts";
import { RevfindError } from "../client/error.ts";
import { loadBuilder } from "./builder.ts";
import { nodeHost } from "./host.ts";

export type { BuildProgress, BuildSummary, BuiltIndex };

/** One page of one version. */
export interface PageRecord {
  /** Its extension says how `content` is read, as a file's does. */
  path: string;
  content: string;
  /** Give every record a version, or none. */
  version?: string;
  /** Takes the place of the title that is found in `content`. */
  title?: string;
  /** What its url is made from, not percent-encoded. By default `version/path`. */
  location?: string;
}

/** A version of records. */
export interface RecordVersion {
  name: string;
  aliases?: string[];
  date?: string | Date;
}

/** What to index. A path alone is a site or folder, whose versions are detected. */
export type BuildSource =
  | string
  | URL
  | { folders: [name: string, dir: string][] }
  | { git: string; tags?: string | string[]; ref?: string }
  | { raw: string }
  | { records: Iterable<PageRecord>; versions?: RecordVersion[] };

/** Each but `onProgress` is the flag of `revfind build` with that name. */
export interface BuildOptions {
  /** The path of an earlier index. With `{ folders: [] }` as the source, no version is added. */
  onto?: string;
  drop?: string[];
  messages?: boolean;
  commitUrl?: string;
  include?: string[];
  exclude?: string[];
  keep?: string[];
  /** Each as `KEY:VALUE=GLOB`. */
  filter?: string[];
  /** Each as `N=GLOB`. */
  weight?: string[];
  selector?: string;
  ignore?: string[];
  baseUrl?: string;
  urls?: "file" | "folder" | "bare";
  encoding?: string;
  noVersions?: boolean;
  followSymlinks?: boolean;
  as?: "text" | "markdown" | "html" | "fasta";
  engine?:
    | "parse"
    | "sparse"
    | "light"
    | "bidirectional"
    | "full"
    | "cdawg"
    | "cdawg-succinct"
    | "debruijn";
  skip?: number;
  partSize?: number;
  noLazy?: boolean;
  onProgress?: (progress: BuildProgress) => void;
}

/**
 * Where to write: one self-contained file, or a folder with the search box's files too. `inject` also
 * puts the box into the site's pages. The folder is then by default the site's `revfind`.
 */
export type BuildOutput =
  { outFile: string } | { outDir: string; inject?: boolean } | { outDir?: string; inject: true };

/** Builds an index and writes it. Earlier output stays whole if that fails. */
export function build(
  source: BuildSource,
  options: BuildOptions & BuildOutput,
): Promise<{ summary: BuildSummary }>;
/** Builds an index in memory. */
export function build(source: BuildSource, options?: BuildOptions): Promise<BuiltIndex>;
export async function build(
  source: BuildSource,
  options: BuildOptions & { outFile?: string; outDir?: string; inject?: boolean } = {},
): Promise<{ summary: BuildSummary }> {
  const { outFile, outDir, inject = false, onProgress, ...choices } = options;
  if (![outFile, outDir].every((path) => path === undefined || typeof path === "string")) {
    throw new RevfindError("BAD_ARGUMENT", "outFile and outDir must be strings");
  }
  if (typeof inject !== "boolean")
    throw new RevfindError("BAD_ARGUMENT", "inject must be a boolean");
  const [what, how] = [tagged(source), JSON.stringify(choices)];
  try {
    const builder = await loadBuilder();
    const built = unpack(
      builder.build(nodeHost(), what, how, outFile, outDir, inject, relay(onProgress)),
    );
    return built.bytes.length ? built : { summary: built.summary };
  } catch (thrown) {
    throw failure(thrown);
  }
}

/** Takes the box that `inject` added out of a site's pages, and gives the number that had it. */
export async function uninject(
  site: string | URL,
  { followSymlinks = false }: Pick<BuildOptions, "followSymlinks"> = {},
): Promise<number> {
  const path = site instanceof URL && site.protocol === "file:" ? fileURLToPath(site) : site;
  if (typeof path !== "string" || typeof followSymlinks !== "boolean") {
    throw new RevfindError(
      "BAD_ARGUMENT",
      "the site must be a folder's path, and followSymlinks a boolean",
    );
  }
  try {
    return (await loadBuilder()).uninject(nodeHost(), path, followSymlinks);
  } catch (thrown) {
    throw failure(thrown);
  }
}

/** The source in the form that the builder reads. The builder checks what lies inside. */
function tagged(source: BuildSource): object {
  if (typeof source === "string") return { folder: source };
  if (source instanceof URL) {
    if (source.protocol === "file:") return { folder: fileURLToPath(source) };
  } else if (typeof source === "object" && source !== null) {
    if ("folders" in source) return { named: source.folders };
    if ("raw" in source) return { raw: source.raw };
    if ("git" in source && !(source.tags && source.ref)) {
      return { git: { path: source.git, tags: [source.tags ?? []].flat(), end: source.ref } };
    }
    if ("records" in source && source.records?.[Symbol.iterator]) {
      const versions = source.versions?.map((version) => ({ ...version, date: seconds(version) }));
      return { records: { records: [...source.records], versions } };
    }
  }
  const forms = "{ folders }, { git, tags }, { git, ref }, { raw } or { records }";
  throw new RevfindError("BAD_ARGUMENT", `the source must be a folder's path, ${forms}`);
}

function seconds({ name, date }: RecordVersion): number | undefined {
  if (date === undefined) return undefined;
  const time = new Date(date).getTime();
  if (Number.isNaN(time)) {
    throw new RevfindError("BAD_ARGUMENT", `the date of version ${name} is no date: ${date}`);
  }
  return Math.floor(time / 1000);
}
