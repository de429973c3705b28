// The two ways in which the box presents itself: a field with a drop-down, or a button and a dialog.
// Both use the top layer, so that no header's `overflow` or `z-index` can hide the results.

import { html } from "../view/dom.ts";
import { isSearchShortcut } from "../view/keys.ts";
import type { View } from "./view.ts";

export type Frame = {
  nodes: Node[];
  isOpen(): boolean;
  open(): void;
  close(): void;
};

/** Pixels between the drop-down and the field, or the edge of the screen. */
const GAP = 8;
/** The drop-down opens upwards when it would have fewer pixels than this below the field. */
const LEAST_HEIGHT = 220;

/** `signal` ends the frame's listeners. */
export function inlineFrame(host: HTMLElement, view: View, signal: AbortSignal): Frame {
  const { field, panel, input } = view;
  panel.popover = "manual";
  panel.hidden = true;
  const isOpen = (): boolean => !panel.hidden;

  const place = (): void => {
    if (!isOpen()) return;
    const { top, bottom, left, right, width } = field.getBoundingClientRect();
    const screenWidth = document.documentElement.clientWidth;
    const screenBottom = visualViewport
      ? visualViewport.offsetTop + visualViewport.height
      : innerHeight;
    const below = screenBottom - bottom;
    const upwards = below < LEAST_HEIGHT && top > below;
    const { style } = panel;
    style.setProperty("--field", `${width}px`);
    style.setProperty("--room", `${(upwards ? top : below) - 2 * GAP}px`);
    style.maxWidth = `${screenWidth - 2 * GAP}px`;
    style.top = `${upwards ? top - GAP : bottom + GAP}px`;
    style.translate = upwards ? "0 -100%" : "";
    // It grows towards the middle of the screen.
    const wanted = left + right > screenWidth ? right - panel.offsetWidth : left;
    style.left = `${Math.max(GAP, Math.min(wanted, screenWidth - panel.offsetWidth - GAP))}px`;
  };

  const frame = {
    nodes: [field, panel, view.status],
    isOpen,
    open(): void {
      if (isOpen() || !host.isConnected) return;
      panel.hidden = false;
      // Without popovers, as in Safari 16, it is an ordinary fixed box.
      panel.showPopover?.();
      view.setOpen(true);
      place();
    },
    close(): void {
      if (isOpen()) panel.hidePopover?.();
      panel.hidden = true;
      view.setOpen(false);
    },
  };

  const closeIfOutside = (event: Event): void => {
    if (!event.composedPath().includes(host)) frame.close();
  };
  addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
  addEventListener("focusin", closeIfOutside, { signal });
  addEventListener("scroll", place, { signal, capture: true, passive: true });
  addEventListener("resize", place, { signal });
  visualViewport?.addEventListener("resize", place, { signal });
  field.addEventListener("click", () => input.focus(), { signal });
  input.addEventListener("click", frame.open, { signal });
  return frame;
}

export function dialogFrame(view: View, label: string, signal: AbortSignal): Frame {
  const { field, panel, input, trigger, close } = view;
  panel.popover = null;
  panel.hidden = false;
  panel.style.cssText = "";
  const top = html("div", { class: "top" }, field, close);
  const dialog = html("dialog", { part: "dialog", "aria-label": label }, top, panel, view.status);

  const frame = {
    nodes: [trigger, dialog],
    isOpen: () => dialog.open,
    open(): void {
      if (dialog.open) return;
      dialog.showModal();
      view.setOpen(true);
      input.select();
    },
    close: () => dialog.close(),
  };

  const onKey = (event: KeyboardEvent): void => {
    // A hidden box, such as the one for another screen width, leaves the keys to the others.
    if (!isSearchShortcut(event) || !trigger.getClientRects().length) return;
    event.preventDefault();
    if (dialog.open && event.key !== "/") frame.close();
    else frame.open();
  };
  addEventListener("keydown", onKey, { signal });
  dialog.addEventListener("keydown", onKey);
  // On press, not click: a selection dragged out of the field ends as a click on the backdrop.
  dialog.addEventListener("mousedown", (event) => {
    if (event.target !== dialog) return;
    event.preventDefault();
    frame.close();
  });
  dialog.addEventListener("close", () => view.setOpen(dialog.open));
  trigger.addEventListener("click", frame.open, { signal });
  close.addEventListener("click", frame.close, { signal });
  return frame;
}
