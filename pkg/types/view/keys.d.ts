/** Whether an input method is using the key. Safari ends composition first, and sends code 229. */
export declare function isComposing(event: KeyboardEvent): boolean;
/** Ctrl-K or Cmd-K anywhere, or `/` where it would not be typed. */
export declare function isSearchShortcut(event: KeyboardEvent): boolean;
