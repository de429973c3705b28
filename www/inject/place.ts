// Keeps the box where the theme has its search, through hydration, routers and changes of width.
// Where the theme shows no such place, the box floats in a corner.

import type { RevfindBox } from "../element/index.ts";
import type { Theme } from "./themes.ts";

/** How often to look again at what sends no event: hydration, and the closing of the dialog. */
const POLL_MS = 50;
/** How long after the page has loaded its framework is given up on. */
const PATIENCE_MS = 3000;

/** An element to put the box in, and the child to put it before. */
type Place = { name: string; parent: Element; before: Element | null; theme?: Theme };

const isShown = (element: Element): boolean => element.getClientRects().length > 0;

function findPlace(themes: Theme[]): Place {
  for (const theme of themes) {
    const { name, search, bar } = theme;
    for (const before of document.querySelectorAll(search)) {
      const parent = before.parentElement;
      if (parent && isShown(parent)) return { name, parent, before, theme };
    }
    const parent = bar && document.querySelector(bar);
    if (parent && isShown(parent)) return { name, parent, before: null, theme };
  }
  return { name: "corner", parent: document.body, before: null };
}

export function keepInPlace(box: RevfindBox, themes: Theme[]): void {
  const boxes = document.getElementsByTagName("revfind-box");
  let isDue = false;
  // A copy of a page that was kept without its scripts will never be hydrated.
  let isPatient = document.querySelector("script[src]:not([data-revfind-injected])") !== null;

  function settleSoon(): void {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      settle();
    }, POLL_MS);
  }

  function settle(): void {
    const { name, parent, before, theme } = findPlace(themes);
    if (box.parentElement !== parent) {
      // A move closes the dialog.
      const isOpen = box.isConnected && box.shadowRoot?.querySelector("dialog[open]");
      const mustWait = isPatient && theme?.isHydrated?.() === false;
      if (mustWait || (isOpen && isShown(box))) {
        box.dataset.place ??= "waiting";
        settleSoon();
        return;
      }
      parent.insertBefore(box, before);
      if (isOpen) box.show();
    }
    box.dataset.place = name;
  }

  new MutationObserver(() => {
    // A router that swaps the whole body brings the next page's box along.
    for (const other of [...boxes]) {
      if (other !== box && other.hasAttribute("data-revfind-injected")) other.remove();
    }
    if (!box.isConnected) settle();
    // Some themes write their search by script.
    else if (themes.length && box.dataset.place === "corner") settleSoon();
  }).observe(document.documentElement, { childList: true, subtree: true });
  addEventListener("resize", settleSoon);
  addEventListener("load", () => {
    settleSoon();
    setTimeout(() => (isPatient = false), PATIENCE_MS);
  });
  settle();
}
