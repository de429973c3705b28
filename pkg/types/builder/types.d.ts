/** How far a build is. `total` is left out where a stage cannot be measured. */
export interface BuildProgress {
    stage: "listing" | "comparing" | "reading" | "indexing" | "injecting";
    done: number;
    total?: number;
}
/** The account of a finished build. `revfind build --json` prints the same. */
export interface BuildSummary {
    versions: number;
    pages: number;
    revisions: number;
    parts: number;
    /** How many of them got the sparse engine, since the default does not suit their text. */
    adaptedParts: number;
    /** The text of the distinct revisions. */
    textBytes: number;
    /** The text of all versions. */
    totalBytes: number;
    indexBytes: number;
    /** How many files its lazy form has, and their size. Both are 0 if it has none. */
    lazyFiles: number;
    lazyBytes: number;
    /** Whether the text repeats so little that an index of words would be smaller. */
    poorFit: boolean;
    /** How the versions were found, in words. */
    detected: string;
    /** What was taken as the content of HTML pages, in words. Empty if there were none. */
    content: string;
    skipped: {
        file: string;
        reason: string;
    }[];
    /** Remarks on what was indexed, such as a guessed encoding. */
    notes: {
        file: string;
        note: string;
    }[];
    /** With `inject`: how many pages have the box. */
    injected?: number;
}
/** An index in memory. */
export interface BuiltIndex {
    /** One self-contained file, which `open` takes as it is. */
    bytes: Uint8Array<ArrayBuffer>;
    summary: BuildSummary;
}
