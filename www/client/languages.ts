// Loads the pieces that an index's languages need into its engine.

import type { Backend } from "./backend.ts";
import { readerModule } from "./compile.ts";
import { reason } from "./error.ts";
import { defaultPiece } from "./runtime/module.ts";
import type { Place } from "./source.ts";
import type { OpenOptions } from "./types.ts";

/**
 * Makes a function that loads languages by their tags. Each piece is tried once. One that cannot be
 * had is a warning and no failure, since search works without it.
 * @param index Where the index came from, if from a place.
 */
export function languageLoader(
  { call }: Backend,
  given: OpenOptions["languages"],
  index: Place | undefined,
  stop: AbortSignal,
): (tags: string[]) => Promise<unknown> {
  const tried: Record<string, Promise<void>> = {};

  async function loadPiece(name: string): Promise<void> {
    const file = `revfind-lang-${name}.wasm`;
    try {
      const source = given?.[name] ?? defaultPiece(file, index);
      await call("addPiece", [name, await readerModule(source, false, stop)]);
    } catch (cause) {
      if (!stop.aborted) console.warn(`revfind: no word forms without ${file}: ${reason(cause)}`);
    }
  }

  async function loadLanguage(tag: string): Promise<void> {
    const name = await call("pieceFor", [tag]);
    if (!name) return;
    tried[name] ??= loadPiece(name);
    return tried[name];
  }

  return (tags) => Promise.all(tags.map(loadLanguage));
}
