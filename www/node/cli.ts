// The `revfind` command for Node. The commands themselves are in the builder module.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Server } from "#glue/builder";
import { failure } from "../builder/convert.ts";
import { loadBuilder } from "./builder.ts";
import { cause, nodeHost } from "./host.ts";

/** Listens on loopback. It gives an exit status only if it cannot. */
async function listen(server: Server): Promise<number | undefined> {
  const http = createServer(({ method = "", url = "", headers }, response) => {
    const reply = server.respond(method, url, headers.host ?? "", headers["if-none-match"] ?? "");
    response.writeHead(reply.status, reply.headers).end(reply.body);
    reply.free();
  });
  let refusal = "";
  for (const port of server.ports()) {
    try {
      await once(http.listen(port, "127.0.0.1"), "listening");
      server.listening((http.address() as AddressInfo).port);
      return undefined;
    } catch (thrown) {
      refusal = cause(thrown);
    }
  }
  return server.cannotListen(refusal);
}

try {
  const next = (await loadBuilder()).run(nodeHost(), process.argv.slice(2));
  process.exitCode = typeof next === "number" ? next : await listen(next);
} catch (thrown) {
  console.error(`revfind: ${failure(thrown).message}`);
  process.exitCode = 2;
}
