// JSON in the browser's storage, which may be forbidden or full. The box then forgets, and goes on.

/** By name, since merely reading `window.localStorage` throws where it is forbidden. */
type Area = "localStorage" | "sessionStorage";

export function recall<Value>(area: Area, key: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

/** With no `value`, removes the entry. */
export function keep(area: Area, key: string, value?: unknown): void {
  try {
    if (value) window[area].setItem(key, JSON.stringify(value));
    else window[area].removeItem(key);
  } catch {
    // It is not kept.
  }
}
