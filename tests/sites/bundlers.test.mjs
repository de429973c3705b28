// The bundlers that are too large to install for every run. tests/browser has the others.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { check, checkLanguages, pageWith, useApi, useOnServer } from "../support/bundled.mjs";
import { sampleIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { nodeProject } from "./support/project.mjs";

const IMPORTS = 'import { open } from "revfind"; import "revfind/element";';

async function checkSite(t, root, isEmbedded, hasWordsBeside) {
  const routes = { "/index.revfind": readFileSync(sampleIndex()) };
  const { url, requests } = await serve(t, { root, routes });
  await check(t, url);
  assert.equal(!requests.some((path) => path.endsWith(".wasm")), isEmbedded);
  await checkLanguages(t, url, isEmbedded, hasWordsBeside);
}

for (const bundler of ["webpack", "turbopack"]) {
  test(`Next.js with ${bundler}, in the browser and on the server`, async (t) => {
    const packages = ["next@16.5.2", "react@19.3.1", "react-dom@19.3.1"];
    const { folder, run, write } = nodeProject("next", packages);
    write({
      "next.config.mjs": 'export default { output: "export" };',
      "app/layout.js": `export default ({ children }) => <html lang="en"><body>{children}</body></html>;`,
      "app/server.js": useOnServer(sampleIndex()),
      "app/page.js": `import Box from "./box.js"; import { count } from "./server.js";
        export default async () => <main><p>{"Counted " + (await count())}</p><Box /></main>;`,
      "app/box.js": `"use client"; import { useEffect } from "react"; ${IMPORTS}
        export default function Box() {
          useEffect(() => { ${useApi} }, []);
          return <revfind-box src="index.revfind" />;
        }`,
    });
    run("next", "build", `--${bundler}`);
    assert.match(readFileSync(join(folder, "out/index.html"), "utf8"), /Counted 3/);
    await checkSite(t, join(folder, "out"), false);
  });
}

for (const packageExports of [false, true]) {
  test(`Parcel, with packageExports: ${packageExports}`, async (t) => {
    // With later releases of that parser, Parcel cannot read package.json.
    const { folder, run, write } = nodeProject("parcel", ["parcel@2.16.4", "@lezer/lr@1.4.2"]);
    write({
      "package.json": JSON.stringify({ "@parcel/resolver-default": { packageExports } }),
      "package-lock.json": "{}",
      "index.html": pageWith("main.js"),
      "main.js": IMPORTS + useApi,
    });
    run("parcel", "build", "index.html", "--no-autoinstall");
    await checkSite(t, join(folder, "dist"), packageExports, true);
  });
}
