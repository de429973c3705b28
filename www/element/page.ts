// What the boxes of one page share: its language, its shortcuts and its highlights.

import { isSearchShortcut } from "../view/keys.ts";
import type { View } from "./view.ts";

/** The boxes that are in the page. */
export const boxes = new Map<HTMLElement, View>();

/** `<html lang>` in lower case, as in `pt-br`. */
export const pageTag = (): string =>
  document.documentElement.lang.trim().toLowerCase().replace("_", "-");

/** `pt` for `pt-BR`, as the index names languages. */
export const primarySubtag = (tag: string): string => tag.toLowerCase().replace(/[-_].*/, "");

/** A theme may have a box for each width of screen, and hide all but one. */
export const isShown = (box: HTMLElement): boolean => box.getClientRects().length > 0;

/** The one box that answers for the page: of those on show, a dialog, else the first. */
function leader(): HTMLElement | undefined {
  const shown = [...boxes.keys()].filter(isShown);
  return shown.find((box) => box.hasAttribute("dialog")) ?? shown[0];
}

/** Shows or hides the button that takes the page's highlights away. */
export function offerDismissal(isOffered: boolean): void {
  for (const [box, view] of boxes) view.showDismiss(isOffered && box === leader());
}

/**
 * Calls `act` with each `/` and Ctrl-K that is for `box`. It hears them first, and a theme that binds
 * them to its own search never does. An editor, where Ctrl-K may make a link, can still take it.
 */
export function takeShortcuts(
  box: HTMLElement,
  act: (key: string) => void,
  signal: AbortSignal,
): void {
  for (const capture of [true, false]) {
    const onKey = (event: KeyboardEvent): void => {
      if (!isSearchShortcut(event) || box !== leader()) return;
      const target = event.composedPath()[0] as HTMLElement;
      const isEditing = target.isContentEditable || target.localName === "textarea";
      if (isEditing && (capture || event.defaultPrevented)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      act(event.key);
    };
    addEventListener("keydown", onKey, { signal, capture });
  }
}
