// The `revfind` command for Node. The commands themselves are in the builder module.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Server } from "#glue/builder";
import { failure } from "../builder/convert.ts";
import { hasNoGuards, loadBuilder, NO_GUARDS, NoAddressSpace } from "./builder.ts";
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

/** Runs the same command in a Node that reserves less, and ends as that does. */
async function restart(): Promise<number> {
  const words = [...process.execArgv, NO_GUARDS, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit" });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const forward = (signal: NodeJS.Signals) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  const [status, endedBy] = await once(child, "exit");
  for (const signal of signals) process.off(signal, forward);
  if (endedBy) process.kill(process.pid, endedBy);
  return status ?? 2;
}

async function run(): Promise<number | undefined> {
  try {
    const next = (await loadBuilder()).run(nodeHost(), process.argv.slice(2));
    return typeof next === "number" ? next : await listen(next);
  } catch (thrown) {
    const canRestart = !hasNoGuards() && process.allowedNodeEnvironmentFlags.has(NO_GUARDS);
    if (thrown instanceof NoAddressSpace && canRestart) return restart();
    throw thrown;
  }
}

try {
  process.exitCode = await run();
} catch (thrown) {
  console.error(`revfind: ${failure(thrown).message}`);
  process.exitCode = 2;
}
