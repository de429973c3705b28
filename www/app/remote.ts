// Calls into a worker, and turns the worker's own failure into a rejection.

import { type Remote, wrap } from "comlink";

export class RemoteWorker<Api> {
  readonly #worker: Worker;
  readonly #api: Remote<Api>;
  readonly #pending = new Set<(reason: Error) => void>();
  #failure: Error | undefined;

  constructor(url: string) {
    this.#worker = new Worker(url);
    this.#api = wrap<Api>(this.#worker);
    this.#worker.addEventListener("error", ({ message }) => {
      const cause = message || `${url} did not load, or the Content-Security-Policy forbids it`;
      this.stop(new Error(`The worker failed: ${cause}`));
    });
  }

  call<Answer>(use: (api: Remote<Api>) => Promise<Answer>): Promise<Answer> {
    if (this.#failure) return Promise.reject(this.#failure);
    return new Promise<Answer>((resolve, reject) => {
      this.#pending.add(reject);
      use(this.#api)
        .then(resolve, reject)
        .finally(() => this.#pending.delete(reject));
    });
  }

  /** Ends the worker, which frees its memory, and rejects what it has not answered. */
  stop(reason = new Error("The worker was stopped.")): void {
    this.#failure ??= reason;
    this.#worker.terminate();
    for (const reject of this.#pending) reject(reason);
  }
}
