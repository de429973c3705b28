// `revfind/element`: importing it defines <revfind-box>. On a server it does nothing.

import { arrive } from "./arrival.ts";
import { type NavigateEvent, RevfindBox } from "./box.ts";
import { watchHistory } from "./memory.ts";

export type { Strings } from "./strings.ts";
export { type NavigateEvent, RevfindBox };

declare global {
  interface HTMLElementTagNameMap {
    "revfind-box": RevfindBox;
  }
  interface GlobalEventHandlersEventMap {
    "revfind-navigate": NavigateEvent;
  }
}

if (globalThis.customElements && !customElements.get("revfind-box")) {
  watchHistory();
  customElements.define("revfind-box", RevfindBox);
  arrive();
}
