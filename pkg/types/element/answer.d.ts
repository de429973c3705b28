import type { Index, Results } from "../client/index.ts";
export declare const PAGE_SIZE = 10;
/** The nearest version that has what the searched one lacks. */
export type Elsewhere = {
    name: string;
    older: boolean;
};
export type Answer = {
    results: Results;
    elsewhere?: Elsewhere;
};
export declare function answer(index: Index, query: string, version: string, signal: AbortSignal): Promise<Answer>;
