// Opens an index, and gives the object through which it is queried.

import { type Backend, startBackend } from "./backend.ts";
import * as check from "./check.ts";
import { readerModule } from "./compile.ts";
import { aborted, unlessAborted } from "./error.ts";
import { early, load } from "./load.ts";
import type { Index, OpenOptions, Source, Version } from "./types.ts";

const DEFAULT_HITS = 1000;
const DEFAULT_PAGES = 10;

/**
 * Opens an index. Each has its own memory, which `close` frees.
 *
 * ```js
 * const index = await open("/revfind/index.revfind");
 * const { pages } = await index.search("borrow checker");
 * ```
 */
export async function open(source: Source, options?: OpenOptions): Promise<Index> {
  const { signal, onProgress, worker, memory, wasm, languages } = check.options(options);
  if (check.signal(signal)?.aborted) throw aborted(signal as AbortSignal);
  if (onProgress != null && typeof onProgress !== "function") {
    throw check.badArgument("onProgress", "a function", onProgress);
  }
  if (memory != null && memory !== "fast" && memory !== "compact") {
    throw check.badArgument("memory", '"fast" or "compact"', memory);
  }
  const useWorker = check.flag("worker", worker, typeof document !== "undefined");

  const failure = new AbortController();
  const stop = failure.signal;
  const compact = memory === "compact";
  const start = (again: boolean) => {
    const module = readerModule(again ? undefined : wasm, again || compact, stop);
    return early(startBackend(early(module), useWorker, stop));
  };
  try {
    const loading = load(source, {
      start,
      compact,
      languages,
      report: (progress) => stop.aborted || onProgress?.(progress),
      stop,
    });
    const { backend, versions, latest } = await unlessAborted(loading, signal);
    const index = indexOn(backend, versions, latest);
    if (!compact) backend.rehearse(index);
    return index;
  } catch (thrown) {
    failure.abort();
    throw thrown;
  }
}

/**
 * A plain object, so that it survives destructuring and a framework's proxies. Each method is
 * `async` to turn a throw into a rejection, and awaits nothing, which would cost a microtask.
 */
function indexOn({ call, close }: Backend, versions: Version[], latest: string): Index {
  return {
    versions,
    latest,
    count: async (pattern, scope) =>
      call("count", [check.string("the pattern", pattern), check.scope(scope)]),
    history: async (pattern, scope) =>
      call("history", [check.string("the pattern", pattern), check.scope(scope)]),
    async locate(pattern, options) {
      const text = check.string("the pattern", pattern);
      return call("locate", [text, check.scope(options), ...check.paging(options, DEFAULT_HITS)]);
    },
    async search(query, options) {
      const text = check.string("the query", query);
      const paging = check.paging(options, DEFAULT_PAGES);
      const { loose, filter, signal } = check.options(options);
      return call(
        "search",
        [text, check.scope(options), ...paging, check.flag("loose", loose), check.filter(filter)],
        check.signal(signal),
      );
    },
    async offsets(pattern) {
      if (typeof pattern === "string" || check.isBytes(pattern)) return call("offsets", [pattern]);
      throw check.badArgument("the pattern", "a string or a Uint8Array", pattern);
    },
    text: async (path, version) =>
      call("text", [check.name("path", path), check.optionalName("version", version)]),
    pages: async (version) => call("pages", [check.optionalName("version", version)]),
    revisions: async (path) => call("revisions", [check.name("path", path)]),
    filters: async () => call("filters", []),
    info: async () => call("info", []),
    close,
  };
}
