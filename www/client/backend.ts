// Where an index's engine runs: in a worker, or in the caller's thread.

import { isBytes } from "./check.ts";
import type { Engine, Method, Operations } from "./engine.ts";
import { aborted, closed, RevfindError, unlessAborted } from "./error.ts";
import { REHEARSE, type Reply, type Request } from "./protocol.ts";
import type { Rehearsed } from "./rehearse.ts";
import { createEngine, rehearse, startWorker } from "./runtime/module.ts";

export interface Backend {
  /** Runs an operation, at once or later. A failure is thrown or rejected accordingly. */
  call<M extends Method>(
    method: M,
    args: Parameters<Operations[M]>,
    signal?: AbortSignal,
  ): ReturnType<Operations[M]> | Promise<ReturnType<Operations[M]>>;
  /** Has the engine's own thread rehearse, which in the caller's thread goes through `index`. */
  rehearse(index: Rehearsed): void;
  close(): void;
}

function inThread(engine: Engine | undefined): Backend {
  const run: Engine = (method, args) => {
    if (!engine) throw closed();
    return engine(method, args);
  };
  return {
    call(method, args, signal) {
      if (!signal) return run(method, args);
      // The caller gets the rest of its turn in which to change its mind, as with a worker.
      return Promise.resolve().then(() => {
        if (signal.aborted) throw aborted(signal);
        return run(method, args);
      });
    },
    rehearse,
    close() {
      engine = undefined;
    },
  };
}

interface Job {
  message: WebAssembly.Module | Request;
  signal: AbortSignal | undefined;
  resolve(value: unknown): void;
  reject(error: RevfindError): void;
}

/** A worker and the promises that wait on it. Whatever ends the worker rejects them all. */
function connect(worker: Worker) {
  const waiting: Job[] = [];
  const sent: Job[] = [];
  let ended: RevfindError | undefined;

  function end(error: RevfindError): void {
    ended ??= error;
    worker.terminate();
    for (const job of [...sent.splice(0), ...waiting.splice(0)]) job.reject(ended);
  }

  /** A message cannot be recalled, so a job that may be aborted waits until the worker is idle. */
  function sendWaiting(): void {
    for (let job = waiting[0]; job && !(job.signal && sent.length); job = waiting[0]) {
      if (!job.signal?.aborted) {
        worker.postMessage(job.message);
        sent.push(job);
      }
      waiting.shift();
    }
  }

  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    const job = sent.shift();
    if ("code" in data) job?.reject(new RevfindError(data.code, data.message));
    else job?.resolve(data.value);
    sendWaiting();
  };
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    const cause = (event as ErrorEvent).message ?? "no cause was given";
    end(new RevfindError("WORKER_FAILED", `the worker stopped (${cause}); open the index again`));
  };

  function send<T>(message: Job["message"], signal?: AbortSignal): Promise<T> {
    const reply = new Promise<T>((resolve, reject) => {
      if (ended) throw ended;
      waiting.push({ message, signal, resolve, reject });
      sendWaiting();
    });
    return unlessAborted(reply, signal);
  }

  return { send, close: () => end(closed()) };
}

/** Gives undefined if no worker can be started, or if it cannot run the reader. */
async function inWorker(
  module: Promise<WebAssembly.Module>,
  stop: AbortSignal,
): Promise<Backend | undefined> {
  let link: ReturnType<typeof connect> | undefined;
  try {
    const worker = startWorker();
    link = connect(worker);
    const { send, close } = link;
    stop.addEventListener("abort", close);
    await send(await module);
    return {
      call(method, args, signal) {
        // Posting a view would copy the whole buffer under it.
        const own = (args as unknown[]).map((arg) => (isBytes(arg) ? new Uint8Array(arg) : arg));
        return send([method, own], signal);
      },
      rehearse: () => worker.postMessage(REHEARSE),
      close,
    };
  } catch {
    link?.close();
    return undefined;
  }
}

/**
 * Starts an engine. The worker loads while the module compiles.
 * @param stop Aborts if the opening fails, which ends the worker.
 */
export async function startBackend(
  module: Promise<WebAssembly.Module>,
  worker: boolean,
  stop: AbortSignal,
): Promise<Backend> {
  const backend = worker ? await inWorker(module, stop) : undefined;
  if (stop.aborted) throw aborted(stop);
  return backend ?? inThread(await createEngine(await module));
}
