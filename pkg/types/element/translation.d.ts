import type { Strings } from "./strings.ts";
/** A file of `translations/` and its language's tag. `pages` has each plural form. */
export type Translation = Omit<Strings, "onePage" | "pages"> & {
    tag: string;
    pages: Partial<Record<Intl.LDMLPluralRule, string>>;
};
/** It never rejects. `src` is the index's address. */
export declare function translation(src: string): Promise<Translation | undefined>;
