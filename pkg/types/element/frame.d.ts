import type { View } from "./view.ts";
export type Frame = {
    nodes: Node[];
    isOpen(): boolean;
    open(): void;
    close(): void;
};
/** `signal` ends the frame's listeners. */
export declare function inlineFrame(host: HTMLElement, view: View, signal: AbortSignal): Frame;
export declare function dialogFrame(view: View, signal: AbortSignal): Frame;
