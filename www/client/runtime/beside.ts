// Finds the reader and the worker as files beside the running script. Vite and webpack recognise
// a literal `new URL("…", import.meta.url)` and copy the file that it names.

import { WORKER_NAME } from "../protocol.ts";

export function defaultWasm(allEngines: boolean): URL {
  return allEngines
    ? new URL("./revfind-engines.wasm", import.meta.url)
    : new URL("./revfind.wasm", import.meta.url);
}

export function workerUrl(): URL {
  return new URL("./revfind-worker.js", import.meta.url);
}

let wrapper: string | undefined;

export function startWorker(): Worker {
  // Next.js makes that a stand-in for a URL, with only a path.
  const url = new URL(workerUrl(), location.href);
  // A worker's script must have the page's origin. A blob has, and may import from any other.
  if (url.origin !== location.origin) {
    const script = new Blob([`import ${JSON.stringify(url)}`], { type: "text/javascript" });
    wrapper ??= URL.createObjectURL(script);
  }
  return new Worker(wrapper ?? url, { type: "module", name: WORKER_NAME });
}
