// Makes the served app work without its server, and notices when the server has a new index.

import type { Host } from "../host.ts";
import { toast } from "../panes/toast.ts";
import { reason } from "../words.ts";
import { indexCache } from "./caches.ts";

export function goOffline(indexUrl: string, workerUrl: string): Pick<Host, "onOpened"> {
  // Browsers offer neither caches nor service workers to a page on plain HTTP.
  if (!("serviceWorker" in navigator)) return {};
  let stamp: string | undefined;

  const lookForNewIndex = async (): Promise<void> => {
    if (document.hidden || !stamp) return;
    const response = await fetch(indexUrl, { method: "HEAD", cache: "no-cache" }).catch(() => null);
    if (response?.ok && stampOf(response) !== stamp) {
      toast("There is a new index.", ["Reload", () => location.reload()]);
    }
  };
  document.addEventListener("visibilitychange", lookForNewIndex);
  addEventListener("online", lookForNewIndex);

  return {
    async onOpened(files) {
      try {
        if (files) stamp = stampOf(await keepIndex(indexUrl, files));
        // Last, so that the first search has the network to itself, and so that a ready service
        // worker means that everything is kept.
        await navigator.serviceWorker.register(workerUrl);
      } catch (error) {
        // A kept app whose server is gone cannot check its service worker, and need not.
        if (navigator.serviceWorker.controller && error instanceof TypeError) return;
        toast(`The app could not be kept for use offline. ${reason(error)}`);
      }
    },
  };
}

/**
 * Copies an index that has just opened into the cache. Its head goes in after its parts and before
 * old parts are removed, so the cache holds a whole index at every moment.
 */
async function keepIndex(indexUrl: string, files: string[]): Promise<Response> {
  const cache = await caches.open(indexCache(new URL(".", indexUrl).href));
  const parts = files.map((name) => new URL(name, indexUrl).href);
  for (const part of parts) {
    if (!(await cache.match(part))) await cache.add(part);
  }
  const head = await fetch(indexUrl);
  if (!head.ok) throw new Error(`${indexUrl} answered with status ${head.status}.`);
  await cache.put(indexUrl, head);
  for (const { url } of await cache.keys()) {
    if (url !== indexUrl && !parts.includes(url)) await cache.delete(url);
  }
  return head;
}

/** What tells one deployed index from the next. A weak and a strong ETag count as the same. */
function stampOf({ headers }: Response): string | undefined {
  return headers.get("etag")?.replace(/^W\//, "") ?? headers.get("last-modified") ?? undefined;
}
