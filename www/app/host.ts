// What differs between the app as a folder of files and the app as one page, and opening an index.

import { proxy } from "comlink";
import type { Progress } from "../client/index.ts";
import type { Bytes, Modules } from "./engine/opening.ts";
import type { Engine, Overview } from "./engine/worker.ts";
import { RemoteWorker } from "./remote.ts";

export type Host = {
  /** The app's own index. */
  index: Bytes;
  /** Whether to start with that index's lazy form, if it has one. */
  lazily?: boolean;
  modules: Modules;
  engineUrl: string;
  /** Absent where folders cannot be indexed. */
  indexerUrl?: string;
  /** Called once an index is whole or has failed. `files` are given for the app's own one. */
  onOpened?: (files: string[] | undefined) => void;
};

/** Panes that are given a new one ask again, and keep their place if its engine is the same. */
export type Connection = { engine: RemoteWorker<Engine>; overview: Overview };

/** Opens an index in a worker of its own. */
export async function connect(
  host: Host,
  index: Bytes,
  onProgress: (progress: Progress) => void = () => undefined,
): Promise<Connection> {
  const engine = new RemoteWorker<Engine>(host.engineUrl);
  try {
    const overview = await engine.call((api) =>
      api.open(
        index,
        host.modules,
        index === host.index && Boolean(host.lazily),
        proxy(onProgress),
      ),
    );
    return { engine, overview };
  } catch (error) {
    engine.stop();
    throw error;
  }
}
