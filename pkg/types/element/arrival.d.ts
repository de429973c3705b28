/** Leaves word for the page at `url`, which may turn out to be this document. */
export declare function announce(url: string, terms: string[]): void;
/** Acts on a note that was left for this page. */
export declare function arrive(): void;
export declare function clearHighlights(): void;
