import type { Page } from "../client/index.ts";
import { type Strings } from "./strings.ts";
/** Sent before a result opens. Cancel it to go to `detail.url` yourself. */
export type NavigateEvent = CustomEvent<{
    url: string;
    page: Page;
}>;
/** On a server there is no HTMLElement, and the class is never used. */
declare const Base: {
    new (): HTMLElement;
    prototype: HTMLElement;
};
/** A search box over a revfind index. */
export declare class RevfindBox extends Base {
    #private;
    static readonly observedAttributes: readonly string[];
    constructor();
    /** The index's address. */
    get src(): string;
    set src(value: string);
    /** The folder that results link into. By default, the parent of `src`'s folder. */
    get base(): string;
    set base(value: string);
    /** A version's name or alias, or "all". By default, the version in the page's address. */
    get version(): string;
    set version(value: string);
    /** Whether the box is a button that opens a dialog. */
    get dialog(): boolean;
    set dialog(value: boolean | "");
    /** "whole" downloads the whole index, though it has a lazy form. */
    get load(): string;
    set load(value: string);
    /** The parameter of the page's address, such as "q", whose value the box opens with. */
    get queryParam(): string;
    set queryParam(value: string);
    /** Replacements for the box's words, as an object or as JSON. */
    get strings(): Partial<Strings>;
    set strings(value: Partial<Strings> | string);
    /** Opens the box and focuses its field, with `query` in it if one is given. */
    show(query?: string): void;
    /** Hides the results, or the dialog. */
    close(): void;
    connectedCallback(): void;
    disconnectedCallback(): void;
    attributeChangedCallback(name: string, before: string | null, value: string | null): void;
}
export {};
