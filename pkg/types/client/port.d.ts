import { RevfindError } from "./error.ts";
/** What the reader takes from the queue. Past the queue's end, every input is absent. */
export type Input = string | Uint8Array | undefined;
export type Export = (...numbers: number[]) => void;
/** The exports of the readers in src/wasm. */
type Exports = {
    memory: WebAssembly.Memory;
} & Record<"receive" | "take_foreign_head" | "files" | "finish" | "supply" | "piece_for" | "info" | "filters" | "offsets" | "count" | "locate" | "history" | "grep" | "changes" | "outline" | "search" | "text" | "pages" | "revisions", Export>;
export type Port = Awaited<ReturnType<typeof openPort>>;
export declare function stopped(cause: unknown): RevfindError;
/**
 * @param askPiece Gives a language piece's answer, if that piece has been loaded.
 * @param askMatcher Gives the matches of the regular expression in some lines.
 */
export declare function openPort(module: WebAssembly.Module, askPiece: (name: string, word: string) => string | undefined, askMatcher: (lines: Uint8Array) => Input): Promise<{
    wasm: Exports;
    call: <T>(exported: Export, inputs?: Input[], a?: number, b?: number, c?: number, d?: number, e?: number, f?: number) => T;
}>;
export {};
