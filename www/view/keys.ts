// Tells which key presses are meant for the box or the app.

/** Whether an input method is using the key. Safari ends composition first, and sends code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Ctrl-K or Cmd-K anywhere, or `/` where it would not be typed. */
export function isSearchShortcut(event: KeyboardEvent): boolean {
  if (isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) {
    // In a layout without Latin letters, only the code says that the key is K.
    return (/^k$/i.test(event.key) || event.keyCode === 75) && !event.altKey && !event.shiftKey;
  }
  const [target] = event.composedPath();
  const typing =
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !typing;
}
