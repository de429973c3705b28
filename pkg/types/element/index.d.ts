import { type NavigateEvent, RevfindBox } from "./box.ts";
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
