// Starts the app when it is served as a folder of files.

import { App } from "./app.ts";
import { goOffline } from "./keep/offline.ts";

const beside = (name: string): string => new URL(name, import.meta.url).href;
const index = beside("index.revfind");

new App({
  index: { url: index },
  modules: {
    wasm: { url: beside("revfind.wasm") },
    regex: { url: beside("revfind-regex.wasm.gz") },
  },
  // Where the app is kept, so is the whole index.
  lazily: !navigator.serviceWorker?.controller,
  engineUrl: beside("app-engine.js"),
  indexerUrl: beside("app-indexer.js"),
  ...goOffline(index, beside("sw.js")),
});
