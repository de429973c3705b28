// The two ways in which the box presents itself: a field with a drop-down, or a button and a dialog.
// Both use the top layer, so that no header's `overflow` or `z-index` can hide the results.

import { fill, html } from "../view/dom.ts";
import { fixedOrigin, tellScreen, visibleArea, watchScreen } from "./screen.ts";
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
    const screen = visibleArea();
    const above = top - screen.top;
    const below = screen.top + screen.height - bottom;
    const upwards = below < LEAST_HEIGHT && above > below;
    const { style } = panel;
    style.setProperty("--field", `${width}px`);
    style.setProperty("--room", `${(upwards ? above : below) - 2 * GAP}px`);
    style.maxWidth = `${screen.width - 2 * GAP}px`;
    style.top = `${upwards ? top - GAP : bottom + GAP}px`;
    style.translate = upwards ? "0 -100%" : "";
    // It grows towards the middle of the screen.
    const { offsetWidth } = panel;
    const wanted = left + right > 2 * screen.left + screen.width ? right - offsetWidth : left;
    const last = screen.left + screen.width - offsetWidth - GAP;
    style.left = `${Math.max(screen.left + GAP, Math.min(wanted, last)) - fixedOrigin()}px`;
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
  watchScreen(place, signal);
  field.addEventListener("click", () => input.focus(), { signal });
  input.addEventListener("click", frame.open, { signal });
  return frame;
}

export function dialogFrame(view: View, signal: AbortSignal): Frame {
  const { field, panel, input, trigger, dialog, close } = view;
  panel.popover = null;
  panel.hidden = false;
  panel.style.cssText = "";
  // A dialog that was taken out of the page while open is no longer modal.
  dialog.close();
  fill(dialog, html("div", { class: "top" }, field, close), panel, view.status);
  const place = (): void => tellScreen(dialog);

  const frame = {
    nodes: [trigger, dialog],
    isOpen: () => dialog.open,
    open(): void {
      if (dialog.open) return;
      place();
      dialog.showModal();
      view.setOpen(true);
      input.select();
    },
    close: () => dialog.close(),
  };

  // On press, not click: a selection dragged out of the field ends as a click on the backdrop.
  const closeIfOutside = (event: Event): void => {
    if (event.target !== dialog) return;
    event.preventDefault();
    frame.close();
  };
  watchScreen(() => dialog.open && place(), signal);
  dialog.addEventListener("mousedown", closeIfOutside, { signal });
  dialog.addEventListener("close", () => view.setOpen(dialog.open), { signal });
  trigger.addEventListener("click", frame.open, { signal });
  close.addEventListener("click", frame.close, { signal });
  return frame;
}
