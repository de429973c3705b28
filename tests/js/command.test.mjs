// The command under Node. tests/cli holds the native command to what is right, and here the two
// must agree. The rest is what only the Node host does.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { writeHistory } from "../support/history.mjs";
import { seeded } from "../support/random.mjs";
import { SAMPLE, sampleIndex } from "../support/sample.mjs";
import {
  buildIndex,
  ENGINES,
  pkg,
  root,
  succeed,
  tempFolder,
  writeFolder,
} from "../support/site.mjs";

const NODE = [process.execPath, join(pkg, "cli.js")];
const TARGET = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** Builds the native command as `cargo test` does, so that neither compiles again. */
function native() {
  succeed("cargo", ["test", "--locked", "--no-run", "--test", "cli"], { cwd: root });
  return [join(TARGET, "debug/revfind")];
}

function run([program, ...first], words, options) {
  const ran = spawnSync(program, [...first, ...words], { encoding: "utf8", ...options });
  return { status: ran.status, out: ran.stdout, err: ran.stderr.replace(/ in [\d.]+ s/, "") };
}

/** Runs a shell script in which `"$@"` is the Node command. */
const shell = (script, cwd) => run(["sh", "-c", script, "sh"], NODE, { cwd });

function contents(folder) {
  const names = readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return files.map((name) => [name, readFileSync(join(folder, name))]);
}

// A Windows console would misread bytes. util-linux's `script` stands in for one.
test("a terminal is written to through Node's stream", {
  skip: process.platform !== "linux",
}, () => {
  const spy = `const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (bytes) => write(\`[\${bytes}]\`);`;
  const folder = writeFolder({ "spy.cjs": spy });
  const index = buildIndex({ "a.txt": "Straße 窯" });
  const env = { ...process.env, NODE: NODE[0], CLI: NODE[1], INDEX: index };
  const line = '"$NODE" --require ./spy.cjs "$CLI" show "$INDEX" a.txt';
  const out = succeed("script", ["-qec", line, "/dev/null"], { cwd: folder, env });
  assert.match(out, /\[Straße 窯\s*\]/);
});

test("Node and native print the same and write the same bytes", () => {
  const site = writeFolder({
    ...SAMPLE,
    "2.0/ü 😀.html": "<title>Ünï</title><h2 id=x>Straße</h2><p>connect \x9b",
    "2.0/\ufb01.txt": { hex: "6c61206372e86d65206272fb6ce965" },
    "2.0/genes.fa": ">b\nACGT\n>a\nGGAC\n",
    "2.0/blob.dat": { hex: "000102000000" },
    "2.0/loop": { symlink: "loop" },
    "2.0/a.html": "<title>A | Guild</title><div>Guild</div><p>Wedge.",
    "2.0/b.html": "<title>B | Guild</title><div>Guild</div><p>Throw.",
    "2.0/c/index.html": "<title>C | Guild</title><div>Guild</div><p>Trim.",
    stable: { symlink: "1.1" },
  });
  const badName = Buffer.concat([Buffer.from(join(site, "2.0/")), Buffer.from([0xe9])]);
  if (process.platform === "linux") writeFileSync(badName, "text");
  const repo = writeHistory([{ "d/a.md": "# One" }, { "b.txt": "two" }, { "d/a.md": "# Three" }]);
  const raw = join(writeFolder({ raw: seeded(1).bytes(70_000, 4) }), "raw");
  const commands = [
    ["build", site, "--out-dir", "box"],
    ["build", site, "--out-dir", "split", "--part-size", "60", "--json"],
    ["build", site, "-o", "bare", "--urls", "bare", "--keep", "*.dat"],
    ["build", "--git", repo, "-o", "git"],
    ["build", "--git", join(repo, "d"), "--tags", "-o", "tags"],
    ...ENGINES.map((engine) => ["build", "--raw", raw, "--engine", engine, "-o", engine]),
    ["build", site, "--engine", "cdawg", "--out-dir", "other"],
    ["build", "--git", site],
    ["build", "nowhere"],
    ["build", "pages", "--inject"],
    ["locate", "split", "CONNECT", "--color", "always"],
    ["search", "box", "conect", "--at", "all", "--json"],
    ["count", "box", "--ci"],
    ["history", "git", "e"],
    ["show", "box", "guide.md"],
    ["info", "tags"],
    ["verify", "split"],
    ["export", "split", "-o", "app"],
    ["export", "split", "-o", "page.html"],
    ["--help"],
  ];
  const [ours, theirs] = [NODE, native()].map((command) => {
    const cwd = writeFolder({ "pages/ü/a.html": "<body><p>Straße</body>" });
    return { said: commands.map((words) => run(command, words, { cwd })), wrote: contents(cwd) };
  });
  assert.deepEqual(ours.said, theirs.said);
  const failed = commands.filter((_, place) => ours.said[place].status === 2);
  assert.deepEqual(failed, [
    ["build", "--git", site],
    ["build", "nowhere"],
  ]);
  const names = ours.wrote.map(([name]) => name);
  assert.deepEqual(
    names,
    theirs.wrote.map(([name]) => name),
  );
  for (const [place, [name, bytes]] of ours.wrote.entries()) {
    assert.ok(bytes.equals(theirs.wrote[place][1]), `${name} differs`);
  }
  assert.deepEqual(
    names.filter((name) => name.includes("engines")),
    ["box", "other", "pages/revfind", "split"].map((folder) => `${folder}/revfind-engines.wasm`),
  );
});

test("a slow pipe gets everything, and a closed one ends the command quietly", () => {
  const index = buildIndex({ "a.txt": "line of text\n".repeat(20_000) });
  const locate = `"$@" locate '${index}' text`;
  assert.equal(shell(`${locate} 2>&1 | (sleep 1; wc -l)`).out.trim(), "20000");
  const { out, err } = shell(`{ ${locate}; echo "status $?" >&2; } | head -n 1`);
  assert.deepEqual([out, err], ["a.txt:1:9: line of text\n", "status 0\n"]);
});

test("a write that fails leaves the earlier output whole", () => {
  const folder = writeFolder({ small: "text", large: seeded(2).bytes(50_000), "repo/a.txt": "" });
  assert.equal(shell(`"$@" build --raw small -o out/index`, folder).status, 0);
  const earlier = contents(join(folder, "out"));
  const full = shell(`ulimit -f 8; "$@" build --raw large -o out/index`, folder);
  assert.deepEqual([full.status, full.out], [2, ""]);
  assert.match(full.err, /out\/index: file too large/);
  const noGit = shell(`PATH=/nowhere "$@" build --git repo -o out/index`, folder);
  assert.match(noGit.err, /git cannot be run/);
  assert.deepEqual(contents(join(folder, "out")), earlier);
});

/** Starts a server, and gives the address that it prints. */
async function started(t, words, options) {
  const child = spawn(process.execPath, [...words, "--port", "0"], options);
  t.after(() => child.kill());
  const failed = once(child, "exit").then(() => [`it ended: ${child.stderr.read()}`]);
  const address = String((await Promise.race([once(child.stdout, "data"), failed]))[0]).trim();
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  return address;
}

async function body(url) {
  return Buffer.from(await (await fetch(url)).arrayBuffer());
}

test("serve answers on loopback, to loopback names only", async (t) => {
  const address = await started(t, [NODE[1], "serve", sampleIndex()]);
  assert.deepEqual(await body(`${address}index.revfind`), readFileSync(sampleIndex()));
  const { headers } = await fetch(`${address}revfind.wasm`, { method: "HEAD" });
  assert.equal(headers.get("content-type"), "application/wasm");
  const status = async (path, headers) =>
    (await once(get(address + path, { headers }), "response"))[0].resume().statusCode;
  assert.equal(await status("revfind.wasm", { "if-none-match": headers.get("etag") }), 304);
  assert.equal(await status("cli.js"), 404);
  assert.equal(await status("", { host: "rebound.test" }), 403);
  const taken = run(NODE, ["serve", sampleIndex(), "--port", new URL(address).port]);
  assert.equal(taken.status, 2);
  assert.match(taken.err, /already in use/);
});

test("npm start takes PATH from where it was typed", async (t) => {
  const folder = tempFolder();
  writeFolder(SAMPLE, join(folder, "site"));
  const env = { ...process.env, INIT_CWD: folder };
  const address = await started(t, ["scripts/start.js", "site"], { cwd: root, env });
  assert.deepEqual(await body(`${address}index.revfind`), readFileSync(sampleIndex()));
});

test("the command runs under a limit on virtual memory", {
  skip: process.platform !== "linux",
}, () => {
  const folder = writeFolder({ "site/a.txt": "kiln kiln" });
  const limited = (words) => shell(`ulimit -v 4000000; "$@" ${words}`, folder);
  assert.deepEqual(limited("build site -q -o index"), { status: 0, out: "", err: "" });
  assert.deepEqual(limited("count index kiln"), { status: 0, out: "2\n", err: "" });
  assert.equal(limited("count index absent").status, 1);

  const module = JSON.stringify(pathToFileURL(join(pkg, "build.js")));
  writeFileSync(join(folder, "make.mjs"), `await (await import(${module})).build("site");`);
  const { err } = shell('ulimit -v 4000000; "$1" make.mjs', folder);
  assert.match(err, /cannot reserve memory \(.*ulimit -v.*=--disable-wasm-trap-handler/);
});
