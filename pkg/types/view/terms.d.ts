/** The words and "quoted phrases" of a query, as `search` reads it. */
export declare function queryTerms(query: string): string[];
/**
 * Where any of `terms` is in `text`, in order. White space is optional, because neighbouring
 * blocks of a page may have none between them.
 */
export declare function findTerms(text: string, terms: readonly string[], exact?: boolean): Generator<[number, number]>;
