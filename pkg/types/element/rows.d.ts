import type { Page, Snippet } from "../client/index.ts";
export type Row = {
    page: Page;
    snippet: Snippet;
    href: string | undefined;
    /** What only a page's first row says of it: its versions, and the words that it lacks. */
    about?: {
        range: string;
        missing: string | undefined;
    };
};
export declare const part: (name: string) => {
    class: string;
    part: string;
};
export declare function drawRow({ page, snippet, href, about }: Row): HTMLElement;
