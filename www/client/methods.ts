// The object through which an open index is queried.

import * as check from "./check.ts";
import type { Loaded } from "./load.ts";
import type { Index } from "./types.ts";

const DEFAULT_HITS = 1000;
const DEFAULT_PAGES = 10;

/**
 * A plain object, so that it survives destructuring and a framework's proxies. Each method is
 * `async` to turn a throw into a rejection, and awaits nothing, which would cost a microtask.
 */
export function indexOn({ backend: { call, close }, versions, latest }: Loaded): Index {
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
      const { loose, filter, quick, signal } = check.options(options);
      return call(
        "search",
        [
          text,
          check.scope(options),
          ...paging,
          check.flag("loose", loose),
          check.filter(filter),
          check.flag("quick", quick),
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
    filters: async () => call("filters", []),
    info: async () => call("info", []),
    close,
  };
}
