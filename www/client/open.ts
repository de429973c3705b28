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
  const { signal, onProgress, worker, memory, wasm } = check.options(options);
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
  const starting = early(startBackend(early(readerModule(wasm, stop)), useWorker, stop));
  try {
    const loading = load(source, starting, {
      compact: memory === "compact",
      report: (progress) => stop.aborted || onProgress?.(progress),
      stop,
    });
    const { versions, latest } = await unlessAborted(loading, signal);
    return indexOn(await starting, versions, latest);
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
    async count(pattern, scope) {
      const { exact, version } = check.options(scope);
      return call("count", [
        check.string("the pattern", pattern),
        check.flag("exact", exact),
        check.optionalName("version", version),
      ]);
    },
    async locate(pattern, options) {
      const { exact, version, path, offset, limit } = check.options(options);
      return call("locate", [
        check.string("the pattern", pattern),
        check.flag("exact", exact),
        check.optionalName("version", version),
        check.optionalName("path", path),
        check.count("offset", offset, 0),
        check.count("limit", limit, DEFAULT_HITS),
      ]);
    },
    async history(pattern, options) {
      const { exact, path } = check.options(options);
      return call("history", [
        check.string("the pattern", pattern),
        check.flag("exact", exact),
        check.optionalName("path", path),
      ]);
    },
    async search(query, options) {
      const { exact, version, offset, limit, signal } = check.options(options);
      return call(
        "search",
        [
          check.string("the query", query),
          check.flag("exact", exact),
          check.optionalName("version", version),
          check.count("offset", offset, 0),
          check.count("limit", limit, DEFAULT_PAGES),
        ],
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
    info: async () => call("info", []),
    close,
  };
}
