import type { View } from "./view.ts";
/** The boxes that are in the page. */
export declare const boxes: Map<HTMLElement, View>;
/** `<html lang>` in lower case, as in `pt-br`. */
export declare const pageTag: () => string;
/** `pt` for `pt-BR`, as the index names languages. */
export declare const primarySubtag: (tag: string) => string;
/** A theme may have a box for each width of screen, and hide all but one. */
export declare const isShown: (box: HTMLElement) => boolean;
/** Shows or hides the button that takes the page's highlights away. */
export declare function offerDismissal(isOffered: boolean): void;
/**
 * Calls `act` with each `/` and Ctrl-K that is for `box`. It hears them first, and a theme that binds
 * them to its own search never does. An editor, where Ctrl-K may make a link, can still take it.
 */
export declare function takeShortcuts(box: HTMLElement, act: (key: string) => void, signal: AbortSignal): void;
