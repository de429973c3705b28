// revfind-inject.js: fits the box that `build --inject` added into the page's theme. It runs before
// revfind.js. If it cannot load, as from file://, the theme keeps its own search.

import type { RevfindBox } from "../element/index.ts";
import { keepInPlace } from "./place.ts";
import { replaceSearch } from "./replace.ts";
import { THEMES } from "./themes.ts";

const INJECTED = "revfind-box[data-revfind-injected]";

/** Relative addresses would change their meaning with `<base>`, and with each step of a router. */
function pinAddresses(box: RevfindBox): void {
  box.setAttribute("src", new URL("index.revfind", import.meta.url).href);
  const { root } = box.dataset;
  if (root) box.setAttribute("base", new URL(root, import.meta.url).href);
}

/** A theme such as Material may take `?q=` out of the address before the box can read it. */
function restoreQuery(): void {
  const url = new URL(location.href);
  const [arrival] = performance.getEntriesByType("navigation");
  const query = new URL(arrival?.name ?? "", url).searchParams.get("q");
  if (!query || url.searchParams.has("q")) return;
  url.searchParams.set("q", query);
  history.replaceState(history.state, "", url);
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
  restoreQuery();
  keepInPlace(box, themes);
}

// In XHTML this script is `async`, and may be early.
if (document.readyState === "loading") addEventListener("DOMContentLoaded", start);
else start();
