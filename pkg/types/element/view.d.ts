import { type Row } from "./rows.ts";
import type { Say } from "./strings.ts";
export type Notice = {
    /** The path of an icon. `WARNING` makes the notice an alert. */
    picture: string;
    title: string;
    detail?: string;
    actions?: [label: string, act: () => void][];
};
export declare class View {
    #private;
    readonly input: HTMLInputElement;
    readonly clear: HTMLButtonElement;
    readonly close: HTMLButtonElement;
    readonly trigger: HTMLButtonElement;
    readonly dialog: HTMLDialogElement;
    /** Takes the page's highlights away. */
    readonly dismiss: HTMLButtonElement;
    /** Clears the recent searches. */
    readonly forget: HTMLButtonElement;
    readonly filters: HTMLDivElement;
    readonly field: HTMLDivElement;
    readonly picker: HTMLSelectElement;
    readonly list: HTMLDivElement;
    /** The bar shows first, but follows the results so that the first option in the tree is one of them. */
    readonly panel: HTMLDivElement;
    /** Speaks each state. It lies outside the panel, since a region that has just appeared is not read. */
    readonly status: HTMLDivElement;
    /** Called when the last result comes into view. */
    onListEnd: () => unknown;
    label(say: Say): void;
    setOpen(isOpen: boolean): void;
    /** Shows the bar if there is anything in it. */
    showBar(): void;
    showDismiss(isShown: boolean): void;
    /** `share` is from 0 to 1, or absent while the size is unknown. */
    showLoading(label: string, share?: number): void;
    /** With `isBelow`, the results stay above it. */
    showNotice({ picture, title, detail, actions }: Notice, isBelow?: boolean): void;
    /** Lists earlier queries, of which `choose` gets the one that the reader chooses. */
    showRecent(title: string, queries: string[], choose: (query: string) => void): void;
    showResults(summary: string, rows: Row[]): void;
    /** Whether the reader has turned to the rows, so that none of them may move. */
    isInUse(): boolean;
    addResults(summary: string, rows: Row[]): void;
    /** Makes the result at `place` the one that Enter opens. -1 is none. */
    select(place: number): void;
    /** Moves the selection one result down or up, round the ends. */
    step(by: 1 | -1): void;
    /** What Enter acts on: the selected result, else the first, else the notice's first button. */
    choice(): Element | null;
    /** The place of the result that a pointer event is about, or -1. */
    placeOf({ target }: Event): number;
}
