// The client in Node: sources, arguments, failures, cancelling and closing.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { open, RevfindError } from "revfind";
import { seeded } from "../support/random.mjs";
import { sampleIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { buildIndex, pkg, root, succeed, tempFolder } from "../support/site.mjs";

const file = sampleIndex();
const bytes = readFileSync(file);
const wasmFile = join(pkg, "revfind.wasm");

async function works(source, options) {
  const index = await open(source, options);
  assert.equal(await index.count("connect()"), 3);
  index.close();
}

async function opened(t) {
  const index = await open(bytes);
  t.after(index.close);
  return index;
}

/** A response whose body comes in pieces of `size` bytes, with an empty one after each. */
function trickle(body, size) {
  const stream = new ReadableStream({
    start(controller) {
      for (let at = 0; at < body.length; at += size) {
        controller.enqueue(body.subarray(at, at + size));
        controller.enqueue(new Uint8Array());
      }
      controller.close();
    },
  });
  return new Response(stream);
}

test("every kind of source opens", async (t) => {
  const { url } = await serve(t, { routes: { "/i": bytes } });
  const oddName = join(tempFolder(), "a #?%41 $& é.revfind");
  copyFileSync(file, oddName);
  const sources = [
    file,
    oddName,
    pathToFileURL(oddName),
    pathToFileURL(oddName).href,
    `${url}i`,
    new URL("i?x=1", url),
    `data:application/octet-stream;base64,${bytes.toString("base64")}`,
    bytes,
    Buffer.concat([Buffer.alloc(3), bytes, Buffer.alloc(3)]).subarray(3, -3),
    runInNewContext("Uint8Array").from(bytes),
    new Uint8Array(bytes).buffer,
    new Blob([bytes]),
    await fetch(`${url}i`),
    ...[1, 7, 64, 65].map((size) => trickle(bytes, size)),
  ];
  for (const source of sources) await works(source);
  assert.deepEqual(bytes, readFileSync(file), "the caller's bytes are left as they were");
});

test("the wasm can be given in every form", async () => {
  const code = readFileSync(wasmFile);
  const forms = [wasmFile, pathToFileURL(wasmFile), code, new Uint8Array(code).buffer];
  for (const wasm of [...forms, new WebAssembly.Module(code)]) await works(bytes, { wasm });
});

test("compact memory is smaller, whichever reader is given", async () => {
  const noise = seeded(1)
    .bytes(200_000, 26)
    .map((letter) => letter + 97);
  const large = buildIndex({ "a.txt": noise });
  const memoryWith = async (options) => (await (await open(large, options)).info()).memory;
  const fast = await memoryWith({});
  for (const wasm of [undefined, wasmFile, join(pkg, "revfind-engines.wasm")]) {
    assert.ok((await memoryWith({ memory: "compact", wasm })) < fast * 0.7);
  }
});

test("wasm that is not the reader is refused", async () => {
  const another = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  for (const wasm of [bytes, readFileSync(wasmFile).subarray(0, 999), another]) {
    await assert.rejects(open(bytes, { wasm }), { code: "WASM_FAILED" });
  }
  await assert.rejects(open(bytes, { wasm: "absent.wasm" }), { code: "IO", message: /absent/ });
});

test("asking for a worker where there is none falls back", () => works(bytes, { worker: true }));

test("an index has the documented members, which work unbound and behind a proxy", async (t) => {
  const index = await opened(t);
  assert.deepEqual(Object.keys(await import("revfind")), ["RevfindError", "open"]);
  assert.equal(
    Object.keys(index).sort().join(" "),
    "changes close count filters history info latest locate offsets pages revisions search text versions",
  );
  assert.deepEqual(index.versions[0], { name: "1.0", aliases: [], url: "1.0/" });
  assert.equal(index.latest, "2.0");
  const { pages, info } = new Proxy(index, {});
  assert.deepEqual(await pages(), [
    { path: "guide.md", title: "Guide", url: "2.0/guide.md" },
    { path: "new.md", title: "New ways", url: "2.0/new.md" },
  ]);
  const { bytes: size, versions, revisions, files, memory } = await info();
  assert.deepEqual([size, versions, revisions, files], [bytes.length, 3, 4, []]);
  assert.ok(memory > 0 && memory < 2 ** 20, `a tiny index takes ${memory} bytes`);
});

test("progress rises to the file's length and never passes it", async () => {
  const seen = [];
  await works(trickle(bytes, 50), { onProgress: (progress) => seen.push(progress) });
  assert.ok(seen.length > 3);
  assert.deepEqual(seen.at(-1), { loaded: bytes.length, total: bytes.length });
  for (const [at, { loaded, total }] of seen.entries()) {
    assert.ok(loaded >= (seen[at - 1]?.loaded ?? 0));
    assert.ok(total === undefined || total === bytes.length);
  }
});

test("a bad source or option is refused with its cause", async () => {
  const used = new Response(bytes);
  await used.arrayBuffer();
  const cases = [
    [[undefined], "BAD_ARGUMENT", /source must be a URL/],
    [[{}], "BAD_ARGUMENT", /of type Object/],
    [["http://"], "BAD_ARGUMENT", /valid URL/],
    [[used], "BAD_ARGUMENT", /already been read/],
    [[bytes, "fast"], "BAD_ARGUMENT", /options/],
    [[bytes, { memory: "tiny" }], "BAD_ARGUMENT", /memory/],
    [[bytes, { worker: "no" }], "BAD_ARGUMENT", /worker/],
    [[bytes, { signal: new AbortController() }], "BAD_ARGUMENT", /signal/],
    [[bytes, { onProgress: 1 }], "BAD_ARGUMENT", /onProgress/],
    [[bytes, { wasm: 1 }], "BAD_ARGUMENT", /wasm/],
    [["absent.revfind"], "IO", /absent\.revfind.*no such file/],
    [[root], "IO", /directory/],
    [[join(root, "LICENSE")], "NOT_AN_INDEX", /LICENSE/],
    [[new Uint8Array()], "NOT_AN_INDEX", /./],
    [[new Response(null, { status: 503 })], "FETCH_FAILED", /503/],
    [[Buffer.concat([bytes, bytes])], "DAMAGED", /damaged/],
  ];
  for (const [args, code, message] of cases) await assert.rejects(open(...args), { code, message });
});

test("every cut and every altered byte is refused", async () => {
  const refused = ({ code }) => /^(NOT_AN_INDEX|UNSUPPORTED_FORMAT|DAMAGED|LIMIT)$/.test(code);
  for (let at = 0; at < bytes.length; at += at < 64 ? 1 : 13) {
    await assert.rejects(open(bytes.subarray(0, at)), refused, `cut at ${at}`);
    await assert.rejects(open(bytes.with(at, bytes[at] ^ 0x10)), refused, `altered at ${at}`);
  }
});

test("a response that is no index, or runs past its end, is dropped early", async () => {
  for (const [first, code] of [
    [Buffer.from("<!doctype html>"), "NOT_AN_INDEX"],
    [bytes, "DAMAGED"],
  ]) {
    let pulls = 0;
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(pulls++ ? new Uint8Array(1000) : first),
      cancel: () => {
        cancelled = true;
      },
    });
    await assert.rejects(open(new Response(endless)), { code });
    assert.ok(cancelled && pulls < 5);
  }
});

test("a bad query rejects with a code, and the index goes on working", async (t) => {
  const index = await opened(t);
  const cases = [
    ["count", [""], "EMPTY_PATTERN"],
    ["count", ["\u00ad"], "EMPTY_PATTERN"],
    ["count", ["a", { version: "9" }], "UNKNOWN_VERSION"],
    ["count", ["a".repeat(2 ** 20 + 1)], "LIMIT"],
    ["text", ["old.md"], "UNKNOWN_PAGE"],
    ["history", ["a", { path: "none.md" }], "UNKNOWN_PAGE"],
    ["offsets", ["a"], "NOT_RAW"],
    ...["count", "locate", "history", "search", "offsets", "text", "revisions"].flatMap((method) =>
      [undefined, null, 7, ["a"], /a/, Symbol("a"), "\ud83d", `${"a".repeat(99)}\ude00`].map(
        (value) => [method, [value], "BAD_ARGUMENT"],
      ),
    ),
    ...["locate", "search"].flatMap((method) =>
      [-1, 1.5, Number.NaN, -Infinity, "3", 3n].flatMap((value) => [
        [method, ["a", { limit: value }], "BAD_ARGUMENT"],
        [method, ["a", { offset: value }], "BAD_ARGUMENT"],
      ]),
    ),
    ["count", ["a", "2.0"], "BAD_ARGUMENT"],
    ["count", ["a", { version: 2 }], "BAD_ARGUMENT"],
    ["count", ["a", { exact: "false" }], "BAD_ARGUMENT"],
    ["offsets", [new Uint16Array(1)], "BAD_ARGUMENT"],
  ];
  for (const [at, [method, args, code]] of cases.entries()) {
    const expected = (error) => error instanceof RevfindError && error.code === code;
    await assert.rejects(index[method](...args), expected, `case ${at}: ${method}`);
  }
  assert.equal(await index.count("connect()", { version: null }), 3);
});

test("a huge limit or offset does not wrap round", async (t) => {
  const index = await opened(t);
  for (const huge of [2 ** 32, Number.MAX_SAFE_INTEGER, Infinity]) {
    assert.equal((await index.locate("connect", { limit: huge, offset: 1 })).hits.length, 2);
    assert.deepEqual(await index.locate("connect", { offset: huge }), { total: 3, hits: [] });
    assert.equal((await index.search("e", { limit: huge, offset: 1 })).pages.length, 1);
    assert.deepEqual((await index.search("e", { offset: huge })).pages, []);
  }
});

test("opening can be aborted before it starts, and while the server is silent", async (t) => {
  const expected = { code: "ABORTED", name: "AbortError" };
  await assert.rejects(open(bytes, { signal: AbortSignal.abort("why") }), {
    ...expected,
    cause: "why",
  });

  const server = await serve(t);
  const controller = new AbortController();
  const dropped = new Promise((resolve) => {
    server.routes["/i"] = (_request, response) => {
      response.on("close", resolve).write(bytes.subarray(0, 100));
    };
  });
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(open(`${server.url}i`, options), expected);
  await dropped;
});

test("a signal does nothing to an index that is open, or to other searches", async () => {
  const controller = new AbortController();
  const index = await open(bytes, { signal: controller.signal });
  const cancelled = index.search("mutex", { signal: controller.signal });
  const kept = index.search("mutex");
  controller.abort();
  await assert.rejects(cancelled, { code: "ABORTED" });
  assert.equal((await kept).total, 1);
  assert.equal(await index.count("mutex"), 1);
  index.close();
});

test("a closed index rejects, and its neighbour is unharmed", async (t) => {
  const [index, neighbour] = [await opened(t), await opened(t)];
  index.close();
  index.close();
  await assert.rejects(index.count("a"), { code: "CLOSED" });
  assert.equal(await neighbour.count("mutex"), 1);
});

test("after a trap an index gives no more answers, and its neighbour is unharmed", async (t) => {
  const neighbour = await opened(t);
  const instantiate = WebAssembly.instantiate;
  const trap = () => {
    throw new WebAssembly.RuntimeError("unreachable");
  };
  t.mock.method(WebAssembly, "instantiate", async (...args) => {
    const instance = await instantiate(...args);
    const value = { ...instance.exports, history: trap };
    return Object.defineProperty(instance, "exports", { value });
  });
  const index = await opened(t);
  await assert.rejects(index.history("a"), { code: "WASM_FAILED", message: /unreachable/ });
  await assert.rejects(index.count("a"), { code: "WASM_FAILED" });
  assert.equal(await neighbour.count("mutex"), 1);
});

test("opening and closing 1,000 times, and querying 20,000 times, do not grow memory", () => {
  const code = `
    import { open } from "revfind";
    const memories = [];
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => {
      const instance = await instantiate(...args);
      memories.push(new WeakRef(instance.exports.memory));
      return instance;
    };
    async function heap() {
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      return process.memoryUsage().heapUsed;
    }
    const { signal } = new AbortController();
    const held = [];
    let before;
    for (let round = 0; round < 1100; round++) {
      if (round === 100) before = await heap();
      const index = await open(process.argv[1], { signal });
      await index.search("connect", { signal });
      index.close();
      if (round % 100 === 0) held.push(index);
    }
    const growth = (await heap()) - before;
    const alive = memories.filter((memory) => memory.deref()).length;

    const index = await open(process.argv[1]);
    const sizes = [];
    for (let round = 0; round < 5000; round++) {
      await index.search("connect", { version: "all" });
      await index.locate("e", { version: "1.0" });
      await index.text("guide.md");
      await index.text("absent").catch(() => {});
      if (round % 4999 === 0) sizes.push((await index.info()).memory);
    }
    console.log(JSON.stringify({ made: memories.length, alive, growth, sizes, held: held.length }));`;
  const args = ["--expose-gc", "--input-type=module", "-e", code, file];
  const { made, alive, growth, sizes } = JSON.parse(succeed(process.execPath, args, { cwd: root }));
  assert.equal(made, 1101);
  // The optimising compiler may hold on to one or two. Eleven closed indexes are held on purpose.
  assert.ok(alive < 5, `${alive} memories outlived their index`);
  assert.ok(growth < 2e6, `the heap grew by ${growth} bytes`);
  assert.equal(sizes[1], sizes[0]);
});
