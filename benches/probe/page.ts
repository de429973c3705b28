// Runs one probe in a page of `hosts/chromium.ts`.

import type { Environment } from "./environment.ts";
import { perform, type TaskName } from "./tasks.ts";

/** `data` is the folder that is served as /data/. */
export function run(data: string, name: TaskName, input: string): Promise<string> {
  const url = (path: string) => new URL(path, location.href).href;
  const address = (file: string) =>
    url(`/data${file.slice(data.length).split(/[\\/]/).map(encodeURIComponent).join("/")}`);
  const environment: Environment = {
    client: () => import(url("/pkg/index.js")),
    async read(file) {
      const response = await fetch(address(file));
      if (!response.ok) throw new Error(`cannot fetch ${file}: status ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    },
    address,
  };
  return perform(environment, name, input);
}
