// Tells which key presses are meant for the box or the app.

/** Whether an input method is using the key. Safari ends composition first, and sends code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** Ctrl-K or Cmd-K anywhere, or `/` where it would not be typed. */
export function isSearchShortcut(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) {
    return /^k$/i.test(event.key) && !event.altKey && !event.shiftKey;
  }
  const [target] = event.composedPath();
  const typing =
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !typing;
}
