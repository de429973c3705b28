// The packed package in each way that a site may load it. The console must stay clean.

import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import webpack from "webpack";
import {
  check,
  checkLanguages,
  GERMAN,
  pageWith,
  useApi,
  useOnServer,
} from "../support/bundled.mjs";
import { install, tarball } from "../support/install.mjs";
import { PIECES, piecesAmong } from "../support/languages.mjs";
import { sampleIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { writeFolder } from "../support/site.mjs";

const project = install(tarball());
const installed = join(project, "node_modules/revfind/pkg");
const indexBytes = readFileSync(sampleIndex());

writeFolder(
  {
    "main.js": `import { open } from "revfind"; import "revfind/element"; ${useApi}`,
    "server.js": useOnServer(sampleIndex()),
    "index.html": pageWith("./main.js"),
    "public/index.revfind": indexBytes,
  },
  project,
);

/** Serves a bundler's output under a sub-path, and checks it. */
async function checkOutput(t, name) {
  copyFileSync(sampleIndex(), join(project, name, "index.revfind"));
  const server = await serve(t, { root: project });
  await check(t, `${server.url}${name}/`);
  assert.deepEqual(piecesAmong(server.requests), [], "an English index needs no piece");
  const wasm = server.requests.filter((path) => path.endsWith(".wasm"));
  await checkLanguages(t, `${server.url}${name}/`, wasm.length === 0);
  return wasm;
}

function scriptTagSite(runtime) {
  return {
    "/": pageWith("main.js"),
    "/main.js": `import { open } from "${runtime}"; ${useApi}`,
    "/index.revfind": indexBytes,
  };
}

test("a script tag", async (t) => {
  const server = await serve(t, { root: installed, routes: scriptTagSite("./revfind.js") });
  await check(t, server.url);
});

test("a script tag whose runtime is on another origin", async (t) => {
  const cdn = await serve(t, { root: installed, headers: { "access-control-allow-origin": "*" } });
  const server = await serve(t, { routes: scriptTagSite(`${cdn.url}revfind.js`) });
  await check(t, server.url);
});

/** Vite's settings, with its warnings collected. */
function viteConfig(warnings) {
  const collect = (message) => warnings.push(message);
  const customLogger = { ...vite.createLogger("silent"), warn: collect, warnOnce: collect };
  return { root: project, configFile: false, logLevel: "warn", customLogger };
}

test("Vite's dev server", async (t) => {
  const warnings = [];
  const server = await vite.createServer({
    ...viteConfig(warnings),
    server: { host: "127.0.0.1", port: 0 },
  });
  t.after(() => server.close());
  await server.listen();
  await check(t, server.resolvedUrls.local[0]);
  await checkLanguages(t, server.resolvedUrls.local[0], true);
  assert.deepEqual(warnings, []);
});

test("Vite's build", async (t) => {
  const warnings = [];
  // The dev server sets this for the whole process, and the build would obey it.
  process.env.NODE_ENV = "production";
  await vite.build({ ...viteConfig(warnings), base: "./", build: { outDir: "vite" } });
  assert.deepEqual(warnings, []);
  const emitted = (folder) => piecesAmong(readdirSync(folder)).length;
  assert.equal(emitted(join(project, "vite/assets")), emitted(installed), "no piece is inlined");
  assert.match(String(readdirSync(join(project, "vite/assets"))), /revfind-strings-de/);
  assert.notDeepEqual(await checkOutput(t, "vite"), [], "the wasm is a file of its own");
  const embedded = readFileSync(join(installed, "revfind-engines.wasm")).toString("base64", 0, 30);
  for (const name of readdirSync(join(project, "vite/assets"))) {
    assert.ok(!readFileSync(join(project, "vite/assets", name)).includes(embedded), name);
  }
});

test("Vite's build for a server, with the package inside it", async () => {
  const warnings = [];
  const build = { ssr: "server.js", outDir: "ssr" };
  await vite.build({ ...viteConfig(warnings), build, ssr: { noExternal: true } });
  assert.deepEqual(warnings, []);
  const { count } = await import(pathToFileURL(join(project, "ssr/server.js")));
  assert.equal(await count(), 3);
});

for (const [format, browser] of [
  ["es", false],
  ["iife", true],
]) {
  test(`Rollup, writing ${format}`, async (t) => {
    const [warnings, name] = [[], `rollup-${format}`];
    const bundle = await rollup({
      input: join(project, "main.js"),
      plugins: [nodeResolve({ browser })],
      onwarn: ({ message }) => warnings.push(message),
    });
    await bundle.write({ file: join(project, name, "main.js"), format });
    assert.deepEqual(warnings, []);
    writeFolder({ "index.html": pageWith("main.js") }, join(project, name));
    assert.deepEqual(await checkOutput(t, name), [], "the wasm is inside the bundle");
  });
}

test("webpack", async (t) => {
  const output = { path: join(project, "webpack") };
  const config = { mode: "production", context: project, entry: "./main.js", output };
  const { errors, warnings } = (await promisify(webpack)(config)).toJson();
  assert.deepEqual([...errors, ...warnings], []);
  writeFolder({ "index.html": pageWith("main.js").replace(' type="module"', "") }, output.path);
  assert.notDeepEqual(await checkOutput(t, "webpack"), [], "the wasm is a file of its own");
});

async function runEsbuild(outdir, options) {
  const usual = { absWorkingDir: project, entryPoints: ["main.js"], bundle: true, minify: true };
  assert.deepEqual((await esbuild.build({ ...usual, ...options, outdir })).warnings, []);
  writeFolder({ "index.html": pageWith("main.js") }, outdir);
}

for (const format of ["esm", "iife"]) {
  test(`esbuild, writing ${format}`, async (t) => {
    await runEsbuild(join(project, format), { format });
    assert.deepEqual(await checkOutput(t, format), [], "the wasm is inside the bundle");
  });
}

test("esbuild, with the wasm and the worker copied beside the bundle", async (t) => {
  const outdir = join(project, "beside");
  await runEsbuild(outdir, { format: "esm", conditions: ["production"] });
  for (const file of ["revfind.wasm", "revfind-worker.js", GERMAN, ...PIECES]) {
    copyFileSync(join(installed, file), join(outdir, file));
  }
  assert.notDeepEqual(await checkOutput(t, "beside"), [], "the wasm is a file of its own");
});
