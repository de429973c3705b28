// Times the way from bytes in hand to a first answer, for an index and for a zstd archive. On both
// sides the JavaScript is loaded beforehand and the wasm is not.

import { ZSTDDecoder } from "zstddec";
import { countWord } from "../truth/scan.ts";
import type { Environment } from "./environment.ts";

interface Task {
  file: string;
  word: string;
}

export async function open(environment: Environment, { file, word }: Task) {
  const client = await environment.client();
  const bytes = await environment.read(file);
  const start = performance.now();
  const index = await client.open(bytes);
  const opened = performance.now();
  const { pages } = await index.search(word);
  const end = performance.now();
  const { memory } = await index.info();
  index.close();
  return { ms: end - start, opening: opened - start, found: pages.length, memory };
}

export async function unpack(environment: Environment, { file, word }: Task) {
  const archive = await environment.read(file);
  const start = performance.now();
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const bytes = decoder.decode(archive);
  const unpacked = performance.now();
  const text = new TextDecoder().decode(bytes);
  const decoded = performance.now();
  const found = countWord(text, word);
  return { ms: performance.now() - start, decoding: decoded - unpacked, found };
}
