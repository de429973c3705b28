// The worker's script. It is sent the compiled module, then requests, and answers each in order.
// A page that can start no worker imports this same file for its engine.

import { createEngine, type Engine } from "./engine.ts";
import type { RevfindError } from "./error.ts";
import { REHEARSE, type Reply, type Request, WORKER_NAME } from "./protocol.ts";
import { rehearse } from "./rehearse.ts";

export { createEngine, rehearse };

function serve(): void {
  let engine: Engine;
  const reply = (message: Reply, transfer: Transferable[] = []) =>
    postMessage(message, { transfer });

  const fail = (thrown: unknown) => {
    const { code = "WORKER_FAILED", message } = thrown as RevfindError;
    reply({ code, message });
  };

  // Not async: whatever escapes from here must reach the page as the worker's `error` event.
  addEventListener(
    "message",
    ({ data }: MessageEvent<WebAssembly.Module | Request | typeof REHEARSE>) => {
      if (data === REHEARSE) {
        const scope = { exact: false, version: undefined, path: undefined };
        void rehearse({
          search: async (query) => engine("search", [query, scope, 0, 10, true, []]),
          info: async () => engine("info", []),
        });
        return;
      }
      if (!Array.isArray(data)) {
        createEngine(data).then((created) => {
          engine = created;
          reply({ value: undefined });
        }, fail);
        return;
      }
      try {
        const value = engine(data[0], data[1]);
        reply({ value }, ArrayBuffer.isView(value) ? [value.buffer as ArrayBuffer] : []);
      } catch (thrown) {
        fail(thrown);
      }
    },
  );
  addEventListener("messageerror", () => fail(new Error("the worker could not read a message")));
}

if ((globalThis as { name?: string }).name === WORKER_NAME) serve();
