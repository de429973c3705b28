import type { Frame } from "./frame.ts";
import type { Session } from "./session.ts";
import type { View } from "./view.ts";
export declare class Controls {
    #private;
    /** Absent until the box is in a page. */
    frame: Frame | undefined;
    constructor(host: HTMLElement, root: ShadowRoot, view: View, session: Session);
    show(query?: string): void;
    /** Answers `/` or Ctrl-K. The latter also closes a dialog. */
    summon(key: string): void;
    /** Searches again: at once if the box is open, else when it opens. */
    refresh(): void;
    /** After Back, puts the search that the page was left with in the field. It opens nothing. */
    resume(): void;
    /** A dark page that declares no `color-scheme` shows itself by its light text. */
    matchPage(): void;
}
