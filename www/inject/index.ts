// revfind-inject.js: fits the box that `build --inject` added into the page's theme. It runs before
// revfind.js. If it cannot load, as from file://, the theme keeps its own search.

import type { RevfindBox } from "../element/index.ts";
import { keepInPlace } from "./place.ts";
import styles from "./themes.css";
import { THEMES, type Theme } from "./themes.ts";

const INJECTED = "revfind-box[data-revfind-injected]";

/** Relative addresses would change their meaning with `<base>`, and with each step of a router. */
function pinAddresses(box: RevfindBox): void {
  box.setAttribute("src", new URL("index.revfind", import.meta.url).href);
  const { root } = box.dataset;
  if (root) box.setAttribute("base", new URL(root, import.meta.url).href);
}

function replaceSearch(box: RevfindBox, themes: Theme[]): void {
  const replaced = themes.flatMap(({ search, rest }) => [search, rest ?? []].flat()).join();
  // An adopted sheet needs nothing of a Content-Security-Policy, and no router removes it.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(replaced ? `${styles}${replaced}{display:none!important}` : styles);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  if (!replaced) return;

  // A theme that finds `?q=` in the address may click its own search open.
  const onClick = (event: Event): void => {
    if (event.target instanceof Element && event.target.matches(replaced)) event.preventDefault();
  };
  const onKey = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey } = event;
    const keys = themes.find(({ name }) => name === box.dataset.place)?.keys ?? "";
    if (ctrlKey || metaKey || altKey || ![...keys].includes(key) || isForField(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    box.show();
  };
  addEventListener("click", onClick, true);
  addEventListener("keydown", onKey, true);
}

function isForField(event: Event): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches("input, textarea, select, dialog *"))
  );
}

function start(): void {
  const box = document.querySelector<RevfindBox>(INJECTED);
  // A demo or a menu in a frame needs no box beside that of the page around it.
  if (frameElement?.ownerDocument.querySelector(INJECTED)) box?.remove();
  if (!box?.isConnected) return;
  const generators = box.dataset.generator?.split(" ") ?? [];
  const themes = THEMES.filter(({ generator }) => generators.includes(generator));
  pinAddresses(box);
  replaceSearch(box, themes);
  keepInPlace(box, themes);
}

// In XHTML this script is `async`, and may be early.
if (document.readyState === "loading") addEventListener("DOMContentLoaded", start);
else start();
