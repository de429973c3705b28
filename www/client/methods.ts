// The object through which an open index is queried.

import * as check from "./check.ts";
import type { Loaded } from "./load.ts";
import type { CountOptions, Hits, Index } from "./types.ts";

const DEFAULT_HITS = 1000;
const DEFAULT_PAGES = 10;

/**
 * A plain object, so that it survives destructuring and a framework's proxies. Each method is
 * `async` to turn a throw into a rejection, and for a plain string awaits nothing, which would cost a microtask.
 */
export function indexOn({ backend: { call, close }, versions, latest, matcher }: Loaded): Index {
  const isRegex = (options: CountOptions | undefined) =>
    check.flag("regex", check.options(options).regex);
  /** Gives hits for some `paging`, and without it the history. */
  const grep = async (pattern: string, scope: check.CheckedScope, ...paging: number[]) =>
    call("grep", [await matcher(), pattern, scope, ...paging]);

  return {
    versions,
    latest,
    async count(pattern, options) {
      const [text, scope] = [check.string("the pattern", pattern), check.scope(options)];
      if (!isRegex(options)) return call("count", [text, scope]);
      return ((await grep(text, scope, 0, 0)) as Hits).total;
    },
    async history(pattern, options) {
      const [text, scope] = [check.string("the pattern", pattern), check.scope(options)];
      if (!isRegex(options)) return call("history", [text, scope]);
      return grep(text, scope) as Promise<number[]>;
    },
    async locate(pattern, options) {
      const [text, scope] = [check.string("the pattern", pattern), check.scope(options)];
      const paging = check.paging(options, DEFAULT_HITS);
      if (!isRegex(options)) return call("locate", [text, scope, ...paging]);
      return grep(text, scope, ...paging) as Promise<Hits>;
    },
    changes: async (from, to) => call("changes", [check.name("from", from), check.name("to", to)]),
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
