import type { Row } from "./rows.ts";
import type { Say } from "./strings.ts";
import type { View } from "./view.ts";
export declare class Session {
    #private;
    readonly rows: Row[];
    /** The version that the reader picked, which overrides the page's own. */
    picked: string | undefined;
    constructor(host: HTMLElement, view: View, say: Say);
    /** Shows the answer to what is in the field. Resolves to false if a newer search overtook it. */
    search(): Promise<boolean>;
    /** Adds the next results to the list, if there are any. */
    extend(): Promise<void>;
    /** Frees the index. The next search loads it again. */
    release(): void;
    /** Searches another version, at the reader's wish. */
    pick(version: string): void;
}
