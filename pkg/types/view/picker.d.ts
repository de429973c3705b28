import type { Version } from "../client/index.ts";
/** Lists one special choice and then the versions, newest first, and chooses `chosen`. */
export declare function fillPicker(picker: HTMLSelectElement, [value, label]: [string, string], versions: readonly Version[], chosen: () => string): void;
