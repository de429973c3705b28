import type { RevfindBox } from "./box.ts";
import type { Row } from "./rows.ts";
import { Scope } from "./scope.ts";
import type { Say } from "./strings.ts";
import type { View } from "./view.ts";
export declare class Session {
    #private;
    readonly rows: Row[];
    readonly scope: Scope;
    constructor(host: RevfindBox, view: View, say: Say);
    /**
     * Shows the answer to what is in the field. Resolves to false if a newer search overtook it.
     * @param isRestart Whether it is the box's own second try.
     */
    search(isRestart?: boolean): Promise<boolean>;
    /** Adds the next results to the list, if there are any. */
    extend(): Promise<void>;
    /** Frees the index. The next search loads it again. */
    release(): void;
    /** Searches again with another version or filter, at the reader's wish. */
    pick(name: string, value: string): void;
    /** Counts the query on show among the recent searches. */
    remember(): void;
    forget(): void;
}
