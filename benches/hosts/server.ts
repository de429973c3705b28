// Serves folders on loopback to the benchmark's browser.

import { readFile } from "node:fs/promises";
import { extname, join, normalize } from "node:path";
import { EMPTY_PAGE, listen, TYPES } from "./http.ts";

/** An isolated page's clock ticks in 5 µs, not 100. */
const ISOLATION = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

/** Serves each folder under its name, and an empty page at the root. */
export function serve(folders: Map<string, string>) {
  return listen(async (request, response) => {
    const send = (type: string, body: string | Buffer) =>
      response.writeHead(200, { ...ISOLATION, "content-type": type }).end(body);
    try {
      const [, name = "", ...rest] = new URL(request.url ?? "", "http://host").pathname.split("/");
      if (name === "") return send("text/html", EMPTY_PAGE);
      const folder = folders.get(name);
      if (!folder) return response.writeHead(404).end();
      const file = join(folder, normalize(`/${decodeURIComponent(rest.join("/"))}`));
      return send(TYPES[extname(file)] ?? "application/octet-stream", await readFile(file));
    } catch {
      return response.writeHead(404).end();
    }
  });
}
