// What differs between the app as a folder of files and the app as one page, and opening an index.

import { proxy } from "comlink";
import type { Progress } from "../client/index.ts";
import type { Bytes, Engine, Overview } from "./engine/worker.ts";
import { RemoteWorker } from "./remote.ts";

export type Host = {
  /** The app's own index. */
  index: Bytes;
  wasm: Bytes;
  /** The languages' pieces by name, where they are not files beside the engine. */
  languages?: Record<string, Bytes>;
  engineUrl: string;
  /** Absent where folders cannot be indexed. */
  indexerUrl?: string;
  /** Called after each try at opening an index. `files` are given if the app's own one opened. */
  onOpened?: (files: string[] | undefined) => void;
};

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
      api.open(index, host.wasm, host.languages ?? {}, proxy(onProgress)),
    );
    return { engine, overview };
  } catch (error) {
    engine.stop();
    throw error;
  }
}
