import { type CheckedScope } from "./check.ts";
import { type Piece } from "./piece.ts";
import { type Input, type Port } from "./port.ts";
import { type Matcher } from "./regex.ts";
import type { Change, Hits, Info, PageEntry, Results, Spans, Version } from "./types.ts";
/** One result of reading a stream of bytes. */
export type Step = {
    done: true;
} | {
    done: false;
    value: Uint8Array;
};
/** A file that a head names. */
export interface PartFile {
    name: string;
    bytes: number;
}
/** What the app's page view needs of a page. A heading's offsets are in the page's text. */
export interface Outline {
    title: string;
    url: string;
    headings: {
        start: number;
        end: number;
        anchor?: string;
    }[];
}
/** The modules that the reader calls on. */
interface Helpers {
    pieces: Record<string, Piece>;
    matcher?: Matcher;
}
type Optional = string | undefined;
export type Operations = ReturnType<typeof operationsOf>;
export type Method = keyof Operations;
/** Runs one operation. It throws nothing but `RevfindError`. */
export type Engine = <M extends Method>(method: M, args: Parameters<Operations[M]>) => ReturnType<Operations[M]>;
declare function operationsOf({ wasm, call }: Port, helpers: Helpers): {
    /** Takes the next piece of the head or of a part. Gives the file's length once it is known. */
    receive: (step: Step, compact: boolean) => number | undefined;
    /** After the head: its bytes, if only the reader with every engine can open it. */
    takeForeignHead: () => Uint8Array | undefined;
    /** After the head: the files to receive next, in order. */
    files(): PartFile[];
    /** After the last file. */
    finish(): {
        versions: Version[];
        latest: string;
    };
    /** In the lazy reader: takes a file that a query lacked. */
    supply: (name: string, bytes: Uint8Array) => void;
    /** The name of the piece that knows a language, if one does. */
    pieceFor: (tag: string) => Optional;
    addPiece(name: string, module: WebAssembly.Module): void;
    count: (pattern: string, scope: CheckedScope) => number;
    locate: (pattern: string, scope: CheckedScope, offset: number, limit: number) => Hits;
    history: (pattern: string, scope: CheckedScope) => number[];
    /** For a regular expression: the hits in some `paging`, or without that the history. */
    grep(module: WebAssembly.Module, pattern: string, { exact, version, path }: CheckedScope, ...paging: number[]): Hits | number[];
    changes: (from: string, to: string) => Change[];
    /** Only in the reader with every engine. */
    outline: (path: string, version: Optional) => Outline;
    search: (words: string, scope: CheckedScope, offset: number, limit: number, loose: boolean, filter: Input[], quick?: boolean) => Results;
    filters(): Record<string, string[]>;
    offsets(pattern: string | Uint8Array): Uint32Array;
    text: (path: string, version: Optional) => string;
    pages: (version: Optional) => PageEntry[];
    revisions: (path: string) => Spans[];
    info: () => Info;
};
/** Makes an engine that is ready to receive an index. */
export declare function createEngine(module: WebAssembly.Module): Promise<Engine>;
export {};
