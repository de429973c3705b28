// The public types. Offsets into strings are half-open and count UTF-16 units.

/** Where an index comes from. In Node, a string that is not a URL is a file's path. */
export type Source = string | URL | Uint8Array | ArrayBuffer | Blob | Response;

export interface OpenOptions {
  /** Cancels the opening. It has no effect on an index that is already open. */
  signal?: AbortSignal | undefined;
  /** Called as the index arrives. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Opens with a small head, and fetches what each call needs, if the build wrote a lazy form. */
  lazy?: boolean | undefined;
  /** Whether to search in a worker, if one can be started. By default, only in a page. */
  worker?: boolean | undefined;
  /** `compact` takes far less memory than `fast`, the default, and is slower. */
  memory?: "fast" | "compact" | undefined;
  /** The package's `revfind.wasm`, for when it cannot be found beside the script. */
  wasm?: string | URL | Uint8Array | ArrayBuffer | WebAssembly.Module | undefined;
  /** Likewise its `revfind-lang-NAME.wasm` files, by NAME. Only those that the index needs are read. */
  languages?: Record<string, OpenOptions["wasm"]> | undefined;
  /** Likewise its `revfind-regex.wasm.gz`, which is read at the first regular expression. */
  regex?: OpenOptions["wasm"];
  /** @internal The box's promise to call only `search` and `filters`, which a smaller reader has. */
  searchOnly?: boolean | undefined;
}

/** Bytes of the index, after any `Content-Encoding` is undone. `loaded` never passes `total`. */
export interface Progress {
  loaded: number;
  total?: number;
}

/** A named snapshot of the collection. */
export interface Version {
  name: string;
  aliases: string[];
  /** ISO 8601, in UTC. */
  date?: string;
  /** Its folder, such as `2.0/`; empty if it has none. */
  url: string;
  /** The first line of its commit's or tag's message, if it was built with `--messages`. */
  message?: string;
  /** The address of its commit, if it was built with `--commit-url`. */
  commitUrl?: string;
}

/** Inclusive ranges of places in `index.versions`. */
export type Spans = [first: number, last: number][];

export interface Scope {
  /** Match code point for code point, instead of folding case, accents and white space. */
  exact?: boolean | undefined;
  /** A name or an alias. Left out: every revision, once each. */
  version?: string | undefined;
  /** Look in this page only. */
  path?: string | undefined;
}

export interface CountOptions extends Scope {
  /**
   * Read the pattern as a regular expression, in the syntax of Rust's `regex`. A match lies within
   * one line. Case is ignored unless `exact`, and nothing else is folded.
   */
  regex?: boolean | undefined;
}

export interface LocateOptions extends CountOptions {
  /** The most hits to give; 1,000 by default. */
  limit?: number | undefined;
  /** How many hits to skip first. */
  offset?: number | undefined;
}

export type HistoryOptions = Omit<CountOptions, "version">;

export interface SearchOptions extends Scope {
  /** A name, an alias or `all`; the latest version by default. */
  version?: string | undefined;
  /** Read the query as people type it: with word forms, questions, and names joined in any way. */
  loose?: boolean | undefined;
  /** Keeps the pages that have one of the values for every key. */
  filter?: Readonly<Record<string, string | readonly string[] | undefined>> | undefined;
  /** The most pages to give; 10 by default. */
  limit?: number | undefined;
  /** How many pages to skip first. */
  offset?: number | undefined;
  /** Lets a lazy index answer sooner, with `partial` results. */
  quick?: boolean | undefined;
  /** Rejects the call at once, and abandons what only it was fetching. */
  signal?: AbortSignal | undefined;
}

/** One occurrence in one revision: `text.slice(start, end)` is the match. */
export interface Hit {
  path: string;
  /** The versions that hold the revision. */
  versions: Spans;
  start: number;
  end: number;
}

export interface Hits {
  /** Exact, whatever the limit. */
  total: number;
  hits: Hit[];
}

export interface Results {
  /** The number of matching pages; a lower bound when `more` is set. */
  total: number;
  more?: true;
  /**
   * Set on a lazy index's `quick` results: at most five pages, with one snippet each and perhaps not
   * all their `versions`. The same search without `quick` starts with the same pages.
   */
  partial?: true;
  pages: Page[];
  /** The query that was run instead, when one typo had to be mended. */
  corrected?: string;
}

export interface PageEntry {
  path: string;
  title: string;
  url: string;
}

export interface Page extends PageEntry {
  /** The version that `url` and `snippets` come from. */
  version: string;
  /** All the versions in which the page matches, or lacks no more than it does here. */
  versions: Spans;
  /** One to three, from different sections, best first. */
  snippets: Snippet[];
  /** The breadcrumbs above the page, outermost first. */
  trail?: string[];
  /** In a loose search, the words that the page lacks. */
  missing?: string[];
  /** In a loose search, the matches in `title`. */
  titleRanges?: Snippet["ranges"];
  /** In a loose search, the strings to highlight in the opened page, as it spells them. */
  marks?: string[];
}

export interface Snippet {
  text: string;
  /** The matches in `text`. */
  ranges: [start: number, end: number][];
  /** The heading above it. */
  heading?: string;
  /** In a loose search, the matches in `heading`. */
  headingRanges?: Snippet["ranges"];
  /** Set if its section has more text before it. */
  cutBefore?: true;
  /** Set if its section has more text after it. */
  cutAfter?: true;
  /** The page's url, with the heading's fragment if it has one. */
  url: string;
}

/** A page that differs between two versions. */
export interface Change {
  path: string;
  /** It is `moved` if most of its text was in a removed page. It may have been edited too. */
  change: "added" | "removed" | "changed" | "moved";
  /** The page that it moved from, which is not listed itself. */
  from?: string;
}

export interface Info {
  format: number;
  engine: string;
  /** Whether it was built with `--raw`. */
  raw: boolean;
  /** The size of the index, parts included. */
  bytes: number;
  /** The length of the indexed text. */
  n: number;
  /** Runs in its Burrows-Wheeler transform. */
  r: number;
  /** Phrases of the parse, in the engines that have them. */
  z?: number;
  /** CDAWG arcs, in the engines that have them. */
  e?: number;
  skip?: number;
  parts: number;
  versions: number;
  pages: number;
  revisions: number;
  /** The part files beside the head of a split index; none if it is self-contained. */
  files: string[];
  /** The bytes of wasm memory that it now takes. */
  memory: number;
}

/** An open index. Every failure rejects with a `RevfindError`. */
export interface Index {
  /** Oldest first. */
  readonly versions: Version[];
  /** The name of the latest version. */
  readonly latest: string;
  /** The number of occurrences. */
  count(pattern: string, options?: CountOptions): Promise<number>;
  /** The occurrences, by path, then oldest revision, then start. */
  locate(pattern: string, options?: LocateOptions): Promise<Hits>;
  /** The number of occurrences in each version. */
  history(pattern: string, options?: HistoryOptions): Promise<number[]>;
  /** What turns one version into another, whichever is older, by path. */
  changes(from: string, to: string): Promise<Change[]>;
  /** A page's text, by default in the latest version. */
  text(path: string, version?: string): Promise<string>;
  /** The pages that hold every word and "quoted phrase", best first. */
  search(query: string, options?: SearchOptions): Promise<Results>;
  /** In an index built with `--raw`, the byte offsets of every exact occurrence, in any order. */
  offsets(pattern: string | Uint8Array): Promise<Uint32Array>;
  /** The pages of a version, by default the latest, or of `all`. */
  pages(version?: string): Promise<PageEntry[]>;
  /** The versions that hold each distinct text of a page, oldest first. */
  revisions(path: string): Promise<Spans[]>;
  /** The values that `search` can filter by, for each key. */
  filters(): Promise<Record<string, string[]>>;
  /** Sizes and counts. */
  info(): Promise<Info>;
  /** Frees the memory and the worker. Calls still waiting, and later ones, reject. */
  close(): void;
}
