/** Where the first section starts: with its kind, its codec and its length. */
export declare const SECTION = 20;
export declare const hasLazyHead: (start: Uint8Array) => boolean;
