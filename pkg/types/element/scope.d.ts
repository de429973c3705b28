import type { Version } from "../client/index.ts";
import type { Say } from "./strings.ts";
import type { View } from "./view.ts";
/** The version picker's name. A filter's picker has that of its key, which is never empty. */
export declare const VERSION = "";
export declare const LANGUAGE = "lang";
/** What an index lets a reader choose from. */
export type Choices = {
    versions: Version[];
    filters: Record<string, string[]>;
};
export type Where = {
    version: string;
    filter: Record<string, string>;
};
export declare class Scope {
    #private;
    /** The reader's own choices, by the picker's name. An empty value lifts a filter. */
    picked: Map<string, string>;
    constructor(view: View);
    /** Fills the pickers: for an index that has just opened, or else in new words. */
    offer(say: Say, choices?: Choices): void;
    /** Where to search now, which the pickers then show. `usual` is the version if none is picked. */
    settle(usual: string): Where;
    liftFilters(): void;
}
