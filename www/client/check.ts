// Checks callers' arguments, which wasm would otherwise coerce in silence: -1 into four billion,
// an object into a wild pointer. An option that is null counts as left out.

import { RevfindError } from "./error.ts";
import type { LocateOptions, Scope, SearchOptions } from "./types.ts";

const NO_OPTIONS = {};
const LARGEST_COUNT = 2 ** 32 - 1;

export function badArgument(name: string, expected: string, value: unknown): RevfindError {
  const isShort = value === null || (typeof value !== "object" && typeof value !== "function");
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : value;
  const found = isShort ? String(shown) : `of type ${kindOf(value)}`;
  return new RevfindError("BAD_ARGUMENT", `${name} must be ${expected}, but is ${found}`);
}

/** The name of a built-in class. Unlike `instanceof`, it also works on another frame's objects. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || kindOf(value) === "Uint8Array";
}

export function string(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw badArgument(name, "a string", value);
}

/** Half a surrogate pair has no UTF-8 form, and would be searched for as U+FFFD. */
export function wellFormed(name: string, value: string): string {
  if (!/\p{Cs}/u.test(value)) return value;
  throw badArgument(name, "text without a lone surrogate", value);
}

/** A page's path or a version's name. */
export function name(what: string, value: unknown): string {
  return wellFormed(what, string(what, value));
}

export function optionalName(what: string, value: unknown): string | undefined {
  return value == null ? undefined : name(what, value);
}

export function options<T extends object>(value: T | undefined): Partial<T> {
  if (value == null) return NO_OPTIONS;
  if (typeof value === "object") return value;
  throw badArgument("options", "an object", value);
}

export function flag(name: string, value: unknown, otherwise = false): boolean {
  if (value == null) return otherwise;
  if (typeof value === "boolean") return value;
  throw badArgument(name, "true or false", value);
}

export type CheckedScope = ReturnType<typeof scope>;

export function scope(value: Scope | undefined) {
  const { exact, version, path } = options(value);
  return {
    exact: flag("exact", exact),
    version: optionalName("version", version),
    path: optionalName("path", path),
  };
}

/** A limit or an offset. Infinity and other huge numbers mean as many as there can be. */
function count(name: string, value: unknown, otherwise: number): number {
  if (value == null) return otherwise;
  if (typeof value === "number" && value >= 0 && Math.floor(value) === value) {
    return Math.min(value, LARGEST_COUNT);
  }
  throw badArgument(name, "a whole number, 0 or more", value);
}

export function paging(
  value: LocateOptions | undefined,
  usualLimit: number,
): [offset: number, limit: number] {
  const { offset, limit } = options(value);
  return [count("offset", offset, 0), count("limit", limit, usualLimit)];
}

/** A filter as the reader takes it: each key, then its values, then a gap. */
export function filter(value: SearchOptions["filter"]): (string | undefined)[] {
  if (value != null && kindOf(value) !== "Object") throw badArgument("filter", "an object", value);
  const field = (text: unknown) => name("a filter", text).normalize();
  return Object.entries(value ?? {}).flatMap(([key, values]) =>
    values == null ? [] : [...[key, values].flat().map(field), undefined],
  );
}

export function signal(value: AbortSignal | undefined): AbortSignal | undefined {
  if (value == null) return undefined;
  if (typeof value.addEventListener === "function" && "aborted" in value) return value;
  throw badArgument("signal", "an AbortSignal", value);
}
