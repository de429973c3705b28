// Hides a theme's own search, keeps it shut, and gives its keys to the box. Its elements stay in the page,
// since the theme's scripts expect them.

import type { RevfindBox } from "../element/index.ts";
import styles from "./themes.css";
import type { Theme } from "./themes.ts";

export function replaceSearch(box: RevfindBox, themes: Theme[]): void {
  const replaced = themes.flatMap(({ search, rest }) => [search, rest ?? []].flat()).join();
  // An adopted sheet needs nothing of a Content-Security-Policy, and no router removes it.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(replaced ? `${styles}${replaced}{display:none!important}` : styles);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  if (!replaced) return;
  keepShut(replaced);
  takeKeys(box, themes);
}

/** A theme may open its search for `?q=`, or see Ctrl-K first. Though hidden, that would lock the page. */
function keepShut(replaced: string): void {
  for (const toggle of document.querySelectorAll<HTMLElement>(`:is(${replaced}):checked`)) {
    toggle.click();
  }
  const refuse = (event: Event): void => {
    if (event.target instanceof Element && event.target.matches(replaced)) event.preventDefault();
  };
  addEventListener("click", refuse, true);
  new MutationObserver((changes) => {
    for (const { target } of changes) {
      if (target instanceof HTMLDialogElement && target.closest(replaced)) target.close();
    }
  }).observe(document, { attributeFilter: ["open"], subtree: true });
}

function takeKeys(box: RevfindBox, themes: Theme[]): void {
  const onKey = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey } = event;
    const keys = themes.find(({ name }) => name === box.dataset.place)?.keys ?? "";
    if (ctrlKey || metaKey || altKey || ![...keys].includes(key) || isForField(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    box.show();
  };
  addEventListener("keydown", onKey, true);
}

function isForField(event: Event): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof HTMLElement &&
    (target.isContentEditable || target.matches("input, textarea, select, dialog *"))
  );
}
