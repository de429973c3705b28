// Generates pkg/, the npm package.
//
//   npm run pkg                 everything
//   npm run pkg -- --js         only the JavaScript, around the wasm that is there
//   npm run pkg -- --reader     only the reader and the JavaScript (or --builder, --regex or --pieces)
//   npm run pkg -- --module F   only the reader named F and the JavaScript; the result counts as stale
//   npm run pkg -- --quick      without the slow optimisations; the result counts as stale
//   npm run pkg -- --out DIR    somewhere else

import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { hashSources, writeManifest } from "./pkg/manifest.js";
import { ensurePackages } from "./tools/install.js";
import { root, say, script } from "./tools/shell.js";

/**
 * Removes what the JavaScript step wrote before, so that no file outlives its source.
 * @param {string} out
 */
function clearScripts(out) {
  for (const name of readdirSync(out)) {
    if (/\.js$|^revfind-strings-|^(app|docusaurus|inline|types)$/.test(name))
      rmSync(join(out, name), { recursive: true });
  }
}

await script(async () => {
  const flag = /** @type {const} */ ({ type: "boolean" });
  const { values } = parseArgs({
    options: {
      js: flag,
      reader: flag,
      builder: flag,
      regex: flag,
      pieces: flag,
      quick: flag,
      module: { type: "string" },
      out: { type: "string" },
    },
  });
  const out = resolve(root, values.out ?? "pkg");
  if (values.out && existsSync(out) && readdirSync(out).length && !existsSync(join(out, "glue"))) {
    throw new Error(`${out} holds something other than an earlier build`);
  }
  mkdirSync(out, { recursive: true });

  ensurePackages();
  // These need the packages that have just been installed.
  const { buildWasm } = await import("./pkg/wasm.js");
  const { buildPieces, PIECES } = await import("./pkg/pieces.js");
  const { buildApp } = await import("./pkg/app.js");
  const { buildBundles, buildTypes } = await import("./pkg/bundles.js");

  const everything = !(
    values.js ||
    values.module ||
    values.reader ||
    values.builder ||
    values.regex ||
    values.pieces
  );
  for (const name of /** @type {const} */ (["reader", "regex", "builder"])) {
    if (!everything && !values[name]) continue;
    // Taken first, so that an edit during the build leaves the result stale.
    const sources = values.quick ? "quick" : hashSources(name);
    await buildWasm(name, out, values.quick ?? false);
    writeManifest(out, { [name]: sources });
  }

  if (values.module) {
    await buildWasm("reader", out, values.quick ?? false, values.module);
    writeManifest(out, { reader: "partial" });
  }

  // The bundles name every piece, so none may be missing.
  if (
    everything ||
    values.pieces ||
    [...PIECES.values()].some((file) => !existsSync(join(out, file)))
  ) {
    const pieces = hashSources("pieces");
    await buildPieces(out);
    writeManifest(out, { pieces });
  }

  say("Bundling the JavaScript");
  clearScripts(out);
  await buildBundles(out);
  await buildApp(out);
  buildTypes(out);
  writeManifest(out, { js: hashSources("js") });
});
