// Serves a folder on loopback as a static host would over one slow mobile link.

import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { extname, join, normalize } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { listen, TYPES } from "./http.ts";

/** Slow 4G, as Lighthouse defines it: 1.6 Mbit/s. */
const BYTES_PER_MS = 200;
const ROUND_TRIP_MS = 150;
/** The responses that are under way take turns, with this much each. */
const PACKET_BYTES = 1460;
/** What a response's headers are charged. */
const HEADER_BYTES = 250;

export const LINK = `one ${(8 * BYTES_PER_MS) / 1000} Mbit/s link with ${ROUND_TRIP_MS} ms round trips`;

interface Transfer {
  response: ServerResponse;
  body: Buffer;
  /** Less than 0 while the headers are being sent. */
  sent: number;
  /** When its first byte may arrive, and when the sender will have heard that it was abandoned. */
  from: number;
  until: number;
}

export type SlowLink = Awaited<ReturnType<typeof slowLink>>;

/** `pages` are served beside the folder's files. Everything may be cached for ten minutes. */
export async function slowLink(folder: string, pages: Record<string, string>) {
  let transfers: Transfer[] = [];
  let bytes = 0;
  /** Until when the link is taken by what has been sent. */
  let busy = 0;

  function pump(): void {
    const now = performance.now();
    transfers = transfers.filter(({ sent, body, until }) => sent < body.length && until > now);
    for (;;) {
      const ready = transfers.filter(({ sent, body, from }) => sent < body.length && from <= now);
      const next = ready.find(({ from }) => from <= busy) ?? ready[0];
      if (!next) return;
      const end = Math.min(next.sent + PACKET_BYTES, next.body.length);
      const arrival = Math.max(busy, next.from) + (end - next.sent) / BYTES_PER_MS;
      if (arrival > now) return;
      next.response.write(next.body.subarray(Math.max(next.sent, 0), end));
      if (end === next.body.length) next.response.end();
      [bytes, busy, next.sent] = [bytes + end - next.sent, arrival, end];
      transfers = [...transfers.filter((other) => other !== next), next];
    }
  }

  const bodies = new Map<string, Buffer>();
  function bodyOf(path: string): Buffer {
    const read = () => Buffer.from(pages[path] ?? readFileSync(join(folder, normalize(path))));
    const body = bodies.get(path) ?? (extname(path) in TYPES ? gzipSync(read()) : read());
    return bodies.set(path, body).get(path) ?? body;
  }

  const server = await listen((request, response) => {
    const from = performance.now() + ROUND_TRIP_MS;
    const path = decodeURIComponent(new URL(request.url ?? "", "http://host").pathname);
    try {
      const [body, type] = [bodyOf(path), TYPES[extname(path)]];
      response.writeHead(200, {
        "cache-control": "max-age=600",
        "content-length": body.length,
        "content-type": type ?? "application/octet-stream",
        ...(type && { "content-encoding": "gzip" }),
      });
      const transfer = {
        response,
        body,
        sent: -HEADER_BYTES,
        from,
        until: Number.POSITIVE_INFINITY,
      };
      // What is sent before the news arrives takes the link all the same, and is counted.
      response.on("close", () => {
        transfer.until = performance.now() + ROUND_TRIP_MS;
      });
      transfers.push(transfer);
    } catch {
      response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    }
  });
  const timer = setInterval(pump, 2);
  return {
    url: server.url,
    /** All that has crossed the link. */
    bytes: () => bytes,
    async idle(): Promise<void> {
      while (transfers.length) await sleep(10);
    },
    close() {
      clearInterval(timer);
      server.close();
    },
  };
}
