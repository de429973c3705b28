import type { Index, Results } from "../client/index.ts";
import type { Where } from "./scope.ts";
/** How the box searches, and how many pages it lists at a time. */
export declare const SEARCH: {
    loose: boolean;
    limit: number;
};
/** The nearest version that has what the searched one lacks. */
export type Elsewhere = {
    name: string;
    older: boolean;
};
export type Answer = {
    results: Results;
    elsewhere?: Elsewhere;
};
export declare function answer(index: Index, query: string, where: Where, signal: AbortSignal): Promise<Answer>;
