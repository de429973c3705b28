import { RevfindError } from "./error.ts";
import type { LocateOptions, Scope, SearchOptions } from "./types.ts";
export declare function badArgument(name: string, expected: string, value: unknown): RevfindError;
/** The name of a built-in class. Unlike `instanceof`, it also works on another frame's objects. */
export declare function kindOf(value: unknown): string;
export declare function isBytes(value: unknown): value is Uint8Array;
export declare function string(name: string, value: unknown): string;
/** Half a surrogate pair has no UTF-8 form, and would be searched for as U+FFFD. */
export declare function wellFormed(name: string, value: string): string;
/** A page's path or a version's name. */
export declare function name(what: string, value: unknown): string;
export declare function optionalName(what: string, value: unknown): string | undefined;
export declare function options<T extends object>(value: T | undefined): Partial<T>;
export declare function flag(name: string, value: unknown, otherwise?: boolean): boolean;
export type CheckedScope = ReturnType<typeof scope>;
export declare function scope(value: Scope | undefined): {
    exact: boolean;
    version: string | undefined;
    path: string | undefined;
};
export declare function paging(value: LocateOptions | undefined, usualLimit: number): [offset: number, limit: number];
/** A filter as the reader takes it: each key, then its values, then a gap. */
export declare function filter(value: SearchOptions["filter"]): (string | undefined)[];
export declare function signal(value: AbortSignal | undefined): AbortSignal | undefined;
