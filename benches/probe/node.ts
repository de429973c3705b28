// Runs one probe in this process: node node.js PKG TASK < INPUT

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import type { Environment } from "./environment.ts";
import { perform, type TaskName } from "./tasks.ts";

const [pkg = "", name] = process.argv.slice(2);
const address = (file: string) => pathToFileURL(file).href;
const environment: Environment = {
  client: () => import(address(join(pkg, "index.js"))),
  read: (file) => readFile(file),
  address,
};

// Node loads its `fetch` on first use, which would be charged to the zstd decoder.
await (await fetch("data:,")).arrayBuffer();
console.log(await perform(environment, name as TaskName, await text(process.stdin)));
