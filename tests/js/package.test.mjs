// The package as users get it: its size, its metadata, its types, and installs without Rust.

import assert from "node:assert/strict";
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { publint } from "publint";
import { hashSources, staleness, writeManifest } from "../../scripts/pkg/manifest.js";
import { nodeTool } from "../../scripts/tools/shell.js";
import { install, tarball } from "../support/install.mjs";
import { SAMPLE } from "../support/sample.mjs";
import { pkg, root, succeed, tempFolder, writeFolder } from "../support/site.mjs";

function tool(script, args, cwd) {
  const [node, path] = nodeTool(script);
  return succeed(node, [path, ...args], { cwd });
}

/** A copy of the working files, without history or build products other than pkg/. */
function copyOfCheckout() {
  const copy = tempFolder();
  const filter = (path) => !/^[/\\]?(\.git|node_modules|target)$/.test(path.slice(root.length));
  cpSync(root, copy, { recursive: true, filter });
  return copy;
}

for (const [kind, script, reader, most] of [
  ["lazy", "revfind-lazy.js", "revfind-lazy.wasm", 92],
  ["whole", "revfind-whole.js", "revfind-box.wasm", 100],
  ["sparse", "revfind.js", "revfind.wasm", 113],
]) {
  test(`the box's code for a ${kind} index is at most ${most} kB gzipped`, (t) => {
    const files = [script, "revfind-worker.js", reader];
    const sizes = files.map((file) => gzipSync(readFileSync(join(pkg, file))).length);
    const total = sizes.reduce((sum, size) => sum + size);
    t.diagnostic(files.map((file, at) => `${file} ${sizes[at]}`).join(", "));
    assert.ok(total <= most * 1000, `it is ${total} bytes`);
  });
}

test("the wasm names no folder of the machine that built it", () => {
  for (const kind of ["", "-box", "-lazy", "-engines", "-builder"]) {
    const file = `revfind${kind}.wasm`;
    const text = readFileSync(join(pkg, file), "latin1");
    for (const folder of [join(homedir(), ".cargo"), "/.rustup/", join(root, "src")]) {
      assert.ok(!text.includes(folder), `${file} holds ${folder}`);
    }
  }
});

test("a changed source or a changed output makes pkg/ stale", () => {
  const copy = copyOfCheckout();
  const faultsAfter = (change) => {
    const steps = ["reader", "builder", "pieces", "regex", "js"].map((step) => [
      step,
      hashSources(step, copy),
    ]);
    writeManifest(join(copy, "pkg"), Object.fromEntries(steps));
    change();
    return staleness(copy).join();
  };
  const touch = (path) => () => appendFileSync(join(copy, path), "\n");
  assert.equal(faultsAfter(touch("README.md")), "");
  assert.match(faultsAfter(touch("src/lib.rs")), /reader.*builder/);
  assert.match(faultsAfter(touch("www/client/new.ts")), /its js part/);
  assert.match(faultsAfter(touch("pkg/index.js")), /index\.js was/);
  assert.match(
    faultsAfter(() => rmSync(join(copy, "pkg/cli.js"))),
    /cli\.js was/,
  );
});

test("publint finds nothing", async () => {
  const pack = { tarball: new Uint8Array(readFileSync(tarball())).buffer };
  assert.deepEqual((await publint({ pack, strict: true, level: "warning" })).messages, []);
});

test("arethetypeswrong finds nothing", () => {
  const args = [tarball(), "--no-definitely-typed", "--format", "ascii"];
  assert.match(tool("@arethetypeswrong/cli/dist/index.js", args, root), /revfind\/element/);
});

test("a strict TypeScript project sees the types", () => {
  const project = install(tarball());
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: [] };
  const main = `
    import { open, type Page, RevfindError } from "revfind";
    import * as builder from "revfind/build";
    import "revfind/element";
    const index = await open(new Uint8Array());
    const pages: Page[] = (await index.search("a", { version: "all" })).pages;
    // @ts-expect-error A pattern is a string.
    await index.count(1);
    // @ts-expect-error There is no such code.
    new RevfindError("DAMAGED", "").code === "NONE";
    console.log(pages, builder);`;
  writeFolder({ "tsconfig.json": JSON.stringify({ compilerOptions }), "main.ts": main }, project);
  assert.equal(tool("typescript/bin/tsc", ["-p", "."], project), "");
});

/** Builds an index with the installed command and searches it with the installed library. */
function buildAndSearch(project, env) {
  writeFolder(SAMPLE, join(project, "site"));
  const options = { cwd: project, env };
  succeed("npx", ["--no", "revfind", "build", "site"], options);
  assert.ok(existsSync(join(project, "site/revfind/revfind.wasm")));
  // Importing the element stands for rendering on a server.
  const main = `
    import { open } from "revfind";
    import "revfind/element";
    import "revfind/build";
    const index = await open("site/revfind/index.revfind");
    console.log((await index.search("mutex")).pages[0].url);`;
  writeFileSync(join(project, "main.js"), main);
  assert.equal(succeed(process.execPath, ["main.js"], options), "2.0/new.md\n");
}

/** An environment in which calling on Rust fails, wherever Rust is installed. */
function withoutRust() {
  const stubs = tempFolder();
  for (const name of ["cargo", "rustc", "rustup", "wasm-bindgen"]) {
    writeFileSync(join(stubs, name), "#!/bin/sh\nexit 127\n", { mode: 0o755 });
  }
  return { ...process.env, PATH: stubs + delimiter + process.env.PATH };
}

test("installed from npm pack, it works without Rust", () => {
  const env = withoutRust();
  buildAndSearch(install(tarball(), env), env);
});

test("installed from a git URL, it works without Rust or any other package", () => {
  const repository = copyOfCheckout();
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
  const git = (...args) =>
    succeed("git", [...settings.flatMap((line) => ["-c", line]), ...args], { cwd: repository });
  git("init");
  git("add", "--all");
  git("commit", "--message", "All");
  const env = withoutRust();
  buildAndSearch(install(`git+${pathToFileURL(repository)}`, env), env);
});
