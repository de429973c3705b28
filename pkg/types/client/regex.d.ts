/**
 * `compile` takes a pattern and gives its needles. `find` then takes lines and gives their matches.
 * An answer is good until the next call.
 */
export type Matcher = (step: "compile" | "find", input: Uint8Array, exact?: boolean) => Uint8Array;
/** The matcher throws nothing but `RevfindError`. After a trap it starts afresh. */
export declare function startMatcher(module: WebAssembly.Module): Matcher;
