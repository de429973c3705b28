import type { PartFile } from "../engine.ts";
import type { Place, Stream } from "../source.ts";
/** The start of an index file, and where it came from after any redirect. */
export type Start = {
    bytes: Uint8Array;
    from: Place;
};
/** Nothing is recalled for a page that was reloaded, as whoever has just deployed will do. */
export declare function recallStart(place: Place): Start | undefined;
export declare function keepStart(place: Place, { bytes, from }: Start, { response }: Stream): void;
export declare function forgetStart(place: Place): void;
/** The bytes that a visit has asked the network for. */
export declare class Ledger {
    #private;
    /** @param index Tells this index from an earlier one at the same place. */
    constructor(place: Place, index: string);
    get spent(): number;
    /** Whether a file has arrived before, so that the browser's cache has it. */
    has(name: string): boolean;
    spend(bytes: number): void;
    arrived(file: PartFile): void;
    /** The files that came last before the rows that were last shown. A reader often searches for the same again. */
    get recent(): PartFile[];
    rowsShown(): void;
}
