import type { BuildProgress, BuildSummary, BuiltIndex } from "../builder/types.ts";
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
export type BuildSource = string | URL | {
    folders: [name: string, dir: string][];
} | {
    git: string;
    tags?: string | string[];
    ref?: string;
} | {
    raw: string;
} | {
    records: Iterable<PageRecord>;
    versions?: RecordVersion[];
};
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
    engine?: "parse" | "sparse" | "light" | "bidirectional" | "full" | "cdawg" | "cdawg-succinct" | "debruijn";
    skip?: number;
    partSize?: number;
    noLazy?: boolean;
    onProgress?: (progress: BuildProgress) => void;
}
/**
 * Where to write: one self-contained file, or a folder with the search box's files too. `inject` also
 * puts the box into the site's pages. The folder is then by default the site's `revfind`.
 */
export type BuildOutput = {
    outFile: string;
} | {
    outDir: string;
    inject?: boolean;
} | {
    outDir?: string;
    inject: true;
};
/** Builds an index and writes it. Earlier output stays whole if that fails. */
export declare function build(source: BuildSource, options: BuildOptions & BuildOutput): Promise<{
    summary: BuildSummary;
}>;
/** Builds an index in memory. */
export declare function build(source: BuildSource, options?: BuildOptions): Promise<BuiltIndex>;
/** Takes the box that `inject` added out of a site's pages, and gives the number that had it. */
export declare function uninject(site: string | URL, { followSymlinks }?: Pick<BuildOptions, "followSymlinks">): Promise<number>;
