/** What kind of failure an error is. docs/api.md explains each. */
export type ErrorCode = "NOT_AN_INDEX" | "UNSUPPORTED_FORMAT" | "DAMAGED" | "MISSING_PART" | "EMPTY_PATTERN" | "UNKNOWN_VERSION" | "UNKNOWN_PAGE" | "NOT_RAW" | "LIMIT" | "BAD_ARGUMENT" | "BAD_INPUT" | "IO" | "FETCH_FAILED" | "ABORTED" | "CLOSED" | "WASM_BLOCKED" | "WASM_FAILED" | "WORKER_FAILED";
/** What every failure rejects with. */
export declare class RevfindError extends Error {
    readonly code: ErrorCode;
    /** The worker's file and the lazy script have copies of this class, whose errors count too. */
    static [Symbol.hasInstance](value: unknown): boolean;
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
}
/** The words of anything thrown. Node's `fetch` keeps the useful ones in `cause`. */
export declare function reason(thrown: unknown): string;
export declare function aborted(signal: AbortSignal): RevfindError;
export declare function closed(): RevfindError;
/** Settles as `work` does, or rejects as soon as `signal` aborts. */
export declare function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T>;
