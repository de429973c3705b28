import type { Operations } from "../engine.ts";
import type { Results } from "../types.ts";
export type Search = Parameters<Operations["search"]>;
export declare class Shown {
    #private;
    note(search: Search, { pages }: Results): void;
    /** Answers `search` through `ask`, with the pages that were given before coming first. */
    answer(search: Search, ask: (search: Search) => Results | Promise<Results>): Promise<Results>;
}
