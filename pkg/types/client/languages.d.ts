import type { Backend } from "./backend.ts";
import type { Place } from "./source.ts";
import type { OpenOptions } from "./types.ts";
/**
 * Makes a function that loads languages by their tags. Each piece is tried once. One that cannot be
 * had is a warning and no failure, since search works without it.
 * @param index Where the index came from, if from a place.
 */
export declare function languageLoader({ call }: Backend, given: OpenOptions["languages"], index: Place | undefined, stop: AbortSignal): (tags: string[]) => Promise<unknown>;
