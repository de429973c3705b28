// Which page the app takes a pasted address for.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open } from "../../pkg/index.js";
import { importApp } from "../support/app-modules.mjs";
import { buildIndex } from "../support/site.mjs";

const { atAddress } = await importApp("engine/address.ts");

const PATHS = ["index.html", "ref/cones/index.html", "cones/index.html", "ref/café notes.html"];
const files = Object.fromEntries(
  ["1.0", "2.0"].flatMap((name) => PATHS.map((path) => [`${name}/${path}`, `<p>On ${path}</p>`])),
);

for (const urls of ["file", "folder", "bare"]) {
  test(`an address leads to its page alone, with --urls ${urls}`, async (t) => {
    const flags = ["--base-url", "/docs/", "--urls", urls];
    const index = await open(readFileSync(buildIndex(files, flags)));
    t.after(() => index.close());
    const pages = await index.pages("all");
    const found = (address) => atAddress(pages, index.versions, address).map(({ path }) => path);
    for (const [path, ...ends] of [
      ["index.html", "1.0/", "2.0", "1.0/index.html", ""],
      ["ref/cones/index.html", "1.0/ref/cones/", "2.0/ref/cones", "1.0/ref/cones/index.html"],
      ["cones/index.html", "1.0/cones/"],
      ["ref/café notes.html", "1.0/ref/caf%C3%A9%20notes", "2.0/ref/café notes.html"],
      [undefined, "1.0/none/", "1.0/none/index.html", "1.0/100%/"],
    ]) {
      for (const end of ends) {
        for (const address of [`/docs/${end}`, `https://example.com/docs/${end}`]) {
          for (const tail of ["", "#a/b", "?q=/cones/#top"]) {
            assert.deepEqual(found(address + tail), path ? [path] : [], address + tail);
          }
        }
      }
    }
  });
}
