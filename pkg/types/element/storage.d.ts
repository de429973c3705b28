/** By name, since merely reading `window.localStorage` throws where it is forbidden. */
type Area = "localStorage" | "sessionStorage";
export declare function recall<Value>(area: Area, key: string): Value | undefined;
/** With no `value`, removes the entry. */
export declare function keep(area: Area, key: string, value?: unknown): void;
export {};
