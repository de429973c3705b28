export type Child = Node | string | false | undefined;
/** A value of `false` or `undefined` means that the attribute is absent. */
type Attributes = Record<string, string | number | boolean | undefined>;
export declare function setAttributes(element: Element, attributes: Attributes): void;
/** Replaces an element's children, leaving out the absent ones. */
export declare function fill(element: Element, ...children: Child[]): void;
export declare function html<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes?: Attributes, ...children: Child[]): HTMLElementTagNameMap[Tag];
export declare function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement;
export declare function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement;
/** A decorative line drawing on a grid of 20 by 20. */
export declare function icon(path: string): SVGElement;
/** `text` with each of the ascending `ranges` in a `<mark>`. Overlapping ranges are clipped. */
export declare function marked(text: string, ranges: Iterable<readonly [number, number]>): Child[];
export {};
