import type { Loaded } from "./load.ts";
import type { Index } from "./types.ts";
/**
 * A plain object, so that it survives destructuring and a framework's proxies. Each method is
 * `async` to turn a throw into a rejection, and for a plain string awaits nothing, which would cost a microtask.
 */
export declare function indexOn({ backend: { call, close }, versions, latest, matcher }: Loaded): Index;
