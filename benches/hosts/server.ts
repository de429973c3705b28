// Serves folders on loopback to the benchmark's browser.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

export const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** An isolated page's clock ticks in 5 µs, not 100. */
const ISOLATION = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

/** Serves each folder under its name, and an empty page at the root. */
export async function serve(folders: Map<string, string>) {
  const server = createServer(async (request, response) => {
    const send = (type: string, body: string | Buffer) =>
      response.writeHead(200, { ...ISOLATION, "content-type": type }).end(body);
    try {
      const [, name = "", ...rest] = new URL(request.url ?? "", "http://host").pathname.split("/");
      if (name === "") return send("text/html", '<!doctype html><html lang="en"><body>');
      const folder = folders.get(name);
      if (!folder) return response.writeHead(404).end();
      const file = join(folder, normalize(`/${decodeURIComponent(rest.join("/"))}`));
      return send(TYPES[extname(file)] ?? "application/octet-stream", await readFile(file));
    } catch {
      return response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
