// Brings in the whole index behind a lazy one, and shows how far that has come.

import { proxy } from "comlink";
import type { Progress } from "../client/index.ts";
import { button, fill, html } from "../view/dom.ts";
import type { Engine, Overview } from "./engine/worker.ts";
import type { RemoteWorker } from "./remote.ts";
import { reason } from "./words.ts";

export class Completion {
  readonly node = html("aside", { class: "completion", "aria-label": "Download", hidden: true });
  #engine: RemoteWorker<Engine> | undefined;

  /** The download waits for `after`. If it fails, the lazy form stays in use. */
  start(engine: RemoteWorker<Engine>, after: unknown, use: (whole: Overview) => void): void {
    this.#engine = engine;
    const label = "Loading the whole index, for counts, history and use offline";
    const bar = html("progress", { "aria-label": label });
    const advance = proxy(({ loaded, total }: Progress) => {
      if (total) bar.value = loaded / total;
    });
    fill(this.node, html("p", { role: "status" }, label), bar);
    this.node.hidden = false;
    Promise.resolve(after)
      .then(() => engine.call((api) => api.complete(advance)))
      .then(
        (whole) => {
          if (engine !== this.#engine) return;
          this.cancel();
          use(whole);
        },
        (error) => {
          if (engine !== this.#engine) return;
          fill(
            this.node,
            html("p", { role: "alert" }, `The whole index did not arrive: ${reason(error)}`),
            button({ class: "button" }, () => this.start(engine, undefined, use), "Try again"),
          );
        },
      );
  }

  cancel(): void {
    this.#engine = undefined;
    this.node.hidden = true;
  }
}
