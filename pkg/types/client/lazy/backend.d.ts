import type { Backend } from "../backend.ts";
import type { Progress } from "../types.ts";
import { Files } from "./files.ts";
import type { Ledger } from "./visit.ts";
export interface LazyParts {
    engine: Backend;
    files: Files;
    ledger: Ledger;
    /** The size of the whole index. */
    bytes: number;
    /** Loads the languages with these tags, or all that the index has. */
    loadLanguages(tags: string[] | undefined): Promise<unknown>;
    loadWhole(report: (progress: Progress) => void): Promise<Backend>;
    report(progress: Progress): void;
    /** Called when a file has failed. It rejects if that is because the index has been replaced. */
    checkIndex(): Promise<void>;
    /** Aborts when the index is closed. */
    life: AbortController;
}
export declare function lazyBackend(parts: LazyParts): Backend;
