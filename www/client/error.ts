// The one error type: a stable code for programs and a message for people.

/** What kind of failure an error is. docs/api.md explains each. */
export type ErrorCode =
  | "NOT_AN_INDEX"
  | "UNSUPPORTED_FORMAT"
  | "DAMAGED"
  | "MISSING_PART"
  | "EMPTY_PATTERN"
  | "UNKNOWN_VERSION"
  | "UNKNOWN_PAGE"
  | "NOT_RAW"
  | "LIMIT"
  | "BAD_ARGUMENT"
  | "BAD_INPUT"
  | "IO"
  | "FETCH_FAILED"
  | "ABORTED"
  | "CLOSED"
  | "WASM_BLOCKED"
  | "WASM_FAILED"
  | "WORKER_FAILED";

const BRAND = Symbol.for("RevfindError");

/** What every failure rejects with. */
export class RevfindError extends Error {
  declare readonly code: ErrorCode;

  /** The worker's file and the lazy script have copies of this class, whose errors count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return BRAND in Object(value);
  }

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, BRAND, {});
    // "AbortError" is the name by which callers already tell a cancellation from a fault.
    this.name = code === "ABORTED" ? "AbortError" : "RevfindError";
  }
}

/** The words of anything thrown. Node's `fetch` keeps the useful ones in `cause`. */
export function reason(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  return thrown.cause instanceof Error
    ? `${thrown.message}: ${thrown.cause.message}`
    : thrown.message;
}

export function aborted(signal: AbortSignal): RevfindError {
  return new RevfindError("ABORTED", "the call was aborted", { cause: signal.reason });
}

export function closed(): RevfindError {
  return new RevfindError("CLOSED", "the index has been closed");
}

/** Settles as `work` does, or rejects as soon as `signal` aborts. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(aborted(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
