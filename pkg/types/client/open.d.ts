import type { Index, OpenOptions, Source } from "./types.ts";
/**
 * Opens an index. Each has its own memory, which `close` frees.
 *
 * ```js
 * const index = await open("/revfind/index.revfind");
 * const { pages } = await index.search("borrow checker");
 * ```
 */
export declare function open(source: Source, options?: OpenOptions): Promise<Index>;
