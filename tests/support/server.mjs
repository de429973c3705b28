// A static server on loopback that a test can make misbehave.
//
//   const server = await serve(t, { root: folder, headers: { "content-security-policy": "…" } });
//   server.routes["/page.html"] = "<p>A body: a string or bytes";
//   server.routes["/index.revfind"] = (request, response) => response.writeHead(404).end();
//
// It has `url` (ending in a slash), `requests` (the paths asked for so far) and `close()`.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/** A route for a file that the host lacks. */
export const absent = (_, response) => response.writeHead(404).end();

/**
 * Starts a server that is closed when test `t` ends. With `t` null, close it yourself.
 * With `addsNoSlash`, it answers `/a` with `/a/index.html`, where most hosts would redirect.
 */
export async function serve(t, { root, routes = {}, headers = {}, addsNoSlash } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    requests.push(path);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const route = routes[path];
    if (typeof route === "function") return route(request, response);

    const isFolder = path.endsWith("/") || (addsNoSlash && !extname(path));
    const file = normalize(isFolder ? `${path}/index.html` : path);
    const body = route ?? (root && (await readFile(join(root, file)).catch(() => undefined)));
    // A missing icon would show in the console as an error.
    if (body === undefined) return response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream");
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  function close() {
    const closing = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    return closing;
  }
  t?.after(close);
  return { url: `http://127.0.0.1:${server.address().port}/`, routes, requests, close };
}
