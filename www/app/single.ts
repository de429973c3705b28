// Starts the app when it is one page, whose data blocks hold the worker, the modules and the index.

import { App } from "./app.ts";

const block = (id: string): string => document.getElementById(id)?.textContent ?? "";

new App({
  index: { base64: block("revfind-index") },
  modules: {
    wasm: { base64: block("revfind-wasm") },
    regex: { base64: block("revfind-regex") },
    languages: JSON.parse(block("revfind-languages")),
  },
  engineUrl: URL.createObjectURL(new Blob([block("revfind-engine")], { type: "text/javascript" })),
});
