// Stands in for open.ts in the script of a site that has no lazy form, which need not download that
// code. If it meets a lazy index all the same, it imports the script that has it.

import { openPlace, type Place } from "../source.ts";
import type { Index, Source } from "../types.ts";
import { openWhole, type Settings } from "../whole.ts";
import { hasLazyHead } from "./sign.ts";

export async function openLazily(source: Source, settings: Settings): Promise<Index> {
  let isLazy = false;
  async function request(place: Place, stop: AbortSignal) {
    const stream = await openPlace(place, stop);
    const first = [await stream.read()];
    if (first[0]?.done === false && hasLazyHead(first[0].value)) isLazy = true;
    return isLazy
      ? Promise.reject()
      : { ...stream, read: async () => first.pop() ?? stream.read() };
  }
  return openWhole(source, settings, request).catch(async (thrown) => {
    if (!isLazy) throw thrown;
    const url = new URL("revfind-lazy.js", import.meta.url);
    const script: { open?: typeof openWhole } = await import(url.href).catch(() => ({}));
    return (script.open ?? openWhole)(source, settings);
  });
}
