import type { Stream } from "../source.ts";
/** A stream, with all that has been read from it so far. */
export declare class Reading {
    #private;
    readonly stream: Stream;
    constructor(stream: Stream);
    /** Its first `length` bytes, or as many as it has. */
    first(length: number): Promise<Uint8Array>;
    /** The stream, from its first byte again. */
    rewound(): Stream;
    /** Where the lazy head ends, if the file has one. */
    lazyLength(): Promise<number | undefined>;
    /** The stream from its first byte again, if it opens with `start`. */
    expect(start: Uint8Array): Promise<Stream>;
}
