// The service worker. The server is asked first, so a reload always brings the newest app and
// index; the kept copies answer when the server is gone, failing or slow.
//
// It keeps the app's own files. The page keeps the index, once that is known to open.

import { appCache, indexCache } from "./keep/caches.ts";

declare const self: ServiceWorkerGlobalScope;
/** The app's files, listed by the build script. */
declare const APP_FILES: string[];

/** `serve` and `export` put a hash here, so that each new app or index installs afresh. */
const BUILD = "%REVFIND_BUILD%";
const FOLDER = new URL(".", self.location.href).href;
const APP = appCache(FOLDER, BUILD);
/** How long the server has to begin its answer. */
const PATIENCE_MS = 3000;
/** After the server fails to, it is left alone this long, so that only one request waits. */
const RESPITE_MS = 15_000;

let slowUntil = 0;

self.addEventListener("install", (event) => {
  const requests = APP_FILES.map((name) => new Request(FOLDER + name, { cache: "no-cache" }));
  const keep = async (): Promise<void> => {
    await (await caches.open(APP)).addAll(requests);
    await self.skipWaiting();
  };
  event.waitUntil(keep());
});

self.addEventListener("activate", (event) => {
  const takeOver = async (): Promise<void> => {
    for (const name of await caches.keys()) {
      if (name.startsWith(appCache(FOLDER)) && name !== APP) await caches.delete(name);
    }
    await self.clients.claim();
  };
  event.waitUntil(takeOver());
});

self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && url.startsWith(FOLDER)) event.respondWith(answer(event.request));
});

async function answer(request: Request): Promise<Response> {
  const kept = await keptCopy(request.url);
  if (!kept) return fetch(request);
  if (Date.now() < slowUntil) return kept;
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : kept),
    () => kept,
  );
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, late]);
  if (!response) slowUntil = Date.now() + RESPITE_MS;
  return response ?? kept;
}

async function keptCopy(address: string): Promise<Response | undefined> {
  const url = address.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const match = (cacheName: string) => caches.match(url, { cacheName, ignoreVary: true });
  const kept = (await match(APP)) ?? (await match(indexCache(FOLDER)));
  // A host may redirect /app/ to /app, and a page cannot be answered with what was redirected.
  return kept?.redirected ? new Response(kept.body, kept) : kept;
}
