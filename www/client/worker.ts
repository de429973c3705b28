// The worker's script. It is sent the compiled module, then requests, and answers each in order.
// A page that can start no worker imports this same file for its engine.

import { createEngine, type Engine } from "./engine.ts";
import type { RevfindError } from "./error.ts";
import { type Reply, type Request, WORKER_NAME } from "./protocol.ts";

export { createEngine };

function serve(): void {
  let engine: Engine;
  const reply = (message: Reply, transfer: Transferable[] = []) =>
    postMessage(message, { transfer });

  addEventListener("message", async ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
    try {
      if (Array.isArray(data)) {
        const value = engine(data[0], data[1]);
        reply({ value }, value instanceof Uint32Array ? [value.buffer as ArrayBuffer] : []);
      } else {
        engine = await createEngine(data);
        reply({ value: undefined });
      }
    } catch (thrown) {
      const { code = "WORKER_FAILED", message } = thrown as RevfindError;
      reply({ code, message });
    }
  });
  addEventListener("messageerror", () =>
    reply({ code: "WORKER_FAILED", message: "the worker could not read a message" }),
  );
}

if ((globalThis as { name?: string }).name === WORKER_NAME) serve();
