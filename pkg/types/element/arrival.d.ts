/** Leaves word for the page at `url`, which may turn out to be this document. */
export declare function announce(url: string, terms: string[]): void;
/** Acts on a note that was left for this page, and lets Escape take the highlights away. */
export declare function arrive(): void;
/** Takes the highlights away for good: a reload does not bring them back. */
export declare function dismissHighlights(): void;
