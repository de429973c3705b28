import type { PartFile } from "../engine.ts";
import { type Place } from "../source.ts";
import type { Ledger } from "./visit.ts";
type Supply = (name: string, bytes: Uint8Array) => unknown;
export declare class Files {
    #private;
    /** @param supply Checks a file, and takes it in. */
    constructor(index: Place, ledger: Ledger, supply: Supply);
    /** The bytes that fetching `files` would add to the visit. */
    cost(files: PartFile[]): number;
    /** Whether any of `files` has failed before. */
    static haveFailed(files: PartFile[]): boolean;
    /** Resolves once all have been supplied. */
    fetch(files: PartFile[], signal: AbortSignal | undefined): Promise<void>;
    close(): void;
}
export {};
