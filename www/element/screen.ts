// The part of the page that the reader sees. On a phone it is smaller than what `position: fixed`
// fills, if the page is wider than the screen or the keyboard is up.

export function visibleArea(): { left: number; top: number; width: number; height: number } {
  // It is null only in a document that is no longer shown.
  const { offsetLeft, offsetTop, width, height } = visualViewport as VisualViewport;
  return { left: offsetLeft, top: offsetTop, width, height };
}

/** Where `left: 0` puts a fixed element. In Chromium, a wide right-to-left page moves that off screen. */
export function fixedOrigin(): number {
  if (scrollX >= 0) return 0;
  const root = document.documentElement;
  const probe = root.appendChild(document.createElement("div"));
  probe.style.cssText = "position:fixed;left:0";
  const { left } = probe.getBoundingClientRect();
  probe.remove();
  // No more than the page is too wide: Safari measures from what a pinch has left in view.
  return Math.min(0, Math.max(left, root.clientWidth - innerWidth));
}

/**
 * Gives an element's styles the top middle of that area, and its size. A phone may have shrunk a wide
 * page to fit: `--screen-scale` undoes that, and the size is then the screen's own.
 */
export function tellScreen({ style }: HTMLElement): void {
  const { left, top, width, height } = visibleArea();
  const shrunk = Math.min(visualViewport?.scale ?? 1, 1);
  style.setProperty("--screen-middle", `${left + width / 2 - fixedOrigin()}px`);
  style.setProperty("--screen-top", `${top}px`);
  style.setProperty("--screen-width", `${width * shrunk}px`);
  style.setProperty("--screen-height", `${height * shrunk}px`);
  style.setProperty("--screen-scale", `${1 / shrunk}`);
}

/** Calls `act` whenever that area changes, or something moves through it. */
export function watchScreen(act: () => void, signal: AbortSignal): void {
  for (const target of [window, visualViewport]) {
    for (const type of ["scroll", "resize"]) {
      target?.addEventListener(type, act, { signal, capture: true });
    }
  }
}
