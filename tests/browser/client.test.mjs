// The client in Chromium: servers that misbehave, policies that forbid, and workers that fail.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { newPage } from "../support/browser.mjs";
import { SAMPLE, sampleIndex, splitIndex } from "../support/sample.mjs";
import { serve } from "../support/server.mjs";
import { buildIndex, pkg } from "../support/site.mjs";

const bytes = readFileSync(sampleIndex());
const wasm = readFileSync(join(pkg, "revfind.wasm"));

/** `attempt` opens the index and gives a count, or the failure. */
const MAIN = `
  import * as revfind from "./revfind.js";
  globalThis.revfind = revfind;
  globalThis.outcome = (promise) => promise.catch((error) => ({
    code: error instanceof revfind.RevfindError && error.code,
    message: error.message,
  }));
  globalThis.attempt = (options) => outcome(revfind.open("index.revfind", options).then(
    (index) => index.count("connect()").finally(index.close),
  ));`;

async function visit(t, { routes, headers } = {}) {
  const own = { "/": '<script type="module" src="main.js"></script>', "/main.js": MAIN };
  const all = { ...own, "/index.revfind": bytes, ...routes };
  const server = await serve(t, { root: pkg, routes: all, headers });
  const { page, problems } = await newPage(t);
  await page.goto(server.url);
  const attempt = (options) => page.evaluate((options) => globalThis.attempt(options), options);
  return { server, page, problems, attempt };
}

const answer = (status, headers, body) => (_request, response) =>
  response.writeHead(status, headers).end(body);

const cut = (body, type) => (_request, response) => {
  response.writeHead(200, { "content-length": body.length, "content-type": type });
  response.write(body.subarray(0, body.length >> 1), () => response.socket.end());
};

const cachedPage = answer(
  200,
  { "content-type": "text/html", "cache-control": "max-age=600" },
  "<!doctype html><title>Home</title>",
);

async function workersEnd(page) {
  await Promise.all(page.workers().map((worker) => worker.waitForEvent("close")));
}

const zipped = gzipSync(bytes);
const gzip = { "content-encoding": "gzip" };
const DELIVERIES = {
  "with its length": answer(200, { "content-length": bytes.length }, bytes),
  "without a length": answer(200, { "transfer-encoding": "chunked" }, bytes),
  "gzipped, with the gzipped length": answer(
    200,
    { ...gzip, "content-length": zipped.length },
    zipped,
  ),
  "gzipped, without a length": answer(200, { ...gzip, "transfer-encoding": "chunked" }, zipped),
  "as text/html": answer(200, { "content-type": "text/html" }, bytes),
};

for (const [name, route] of Object.entries(DELIVERIES)) {
  test(`an index sent ${name} opens, and progress ends at its true size`, async (t) => {
    const { page, problems } = await visit(t, { routes: { "/index.revfind": route } });
    const { count, seen } = await page.evaluate(async () => {
      const seen = [];
      return { count: await attempt({ onProgress: (progress) => seen.push(progress) }), seen };
    });
    assert.equal(count, 3);
    assert.deepEqual(seen.at(-1), { loaded: bytes.length, total: bytes.length });
    assert.ok(seen.every(({ loaded, total = Infinity }) => loaded <= total));
    assert.deepEqual(problems, []);
  });
}

test("wasm sent as application/octet-stream works, and is fetched once", async (t) => {
  const route = answer(200, { "content-type": "application/octet-stream" }, wasm);
  const { server, attempt, problems } = await visit(t, { routes: { "/revfind.wasm": route } });
  assert.deepEqual([await attempt(), await attempt()], [3, 3]);
  assert.equal(server.requests.filter((path) => path === "/revfind.wasm").length, 1);
  assert.deepEqual(problems, []);
});

test("the reader with every engine is fetched only for an index that needs it", async (t) => {
  const { server, page, attempt, problems } = await visit(t);
  assert.equal(await attempt(), 3);
  assert.ok(!server.requests.includes("/revfind-engines.wasm"));

  server.routes["/index.revfind"] = readFileSync(buildIndex(SAMPLE, ["--engine", "cdawg"]));
  assert.deepEqual([await attempt(), await attempt({ worker: false })], [3, 3]);
  assert.ok(server.requests.includes("/revfind-engines.wasm"));
  await workersEnd(page);
  assert.deepEqual(problems, []);
});

const FORMAT_AT = 8;
const hangUp = (request) => request.socket.destroy();
const FAULTS = [
  ["index.revfind", "a cacheable HTML page", cachedPage, "NOT_AN_INDEX", /HTML page/],
  ["index.revfind", "404", answer(404), "FETCH_FAILED", /404/],
  ["index.revfind", "nothing", hangUp, "FETCH_FAILED", /request failed/],
  ["index.revfind", "half, then a cut", cut(bytes, "text/plain"), "FETCH_FAILED", /was cut/],
  ["index.revfind", "half a file", bytes.subarray(0, bytes.length >> 1), "DAMAGED", /damaged/],
  [
    "index.revfind",
    "a newer format",
    bytes.with(FORMAT_AT, 99),
    "UNSUPPORTED_FORMAT",
    /newer|later/,
  ],
  ["revfind.wasm", "a cacheable HTML page", cachedPage, "WASM_FAILED", /not wasm/],
  ["revfind.wasm", "404", answer(404), "FETCH_FAILED", /404/],
  ["revfind.wasm", "half, then a cut", cut(wasm, "application/wasm"), "WASM_FAILED", /cut short/],
  ["revfind-worker.js", "404", answer(404), "FETCH_FAILED", /cannot load/],
];

for (const [file, name, route, code, cause] of FAULTS) {
  test(`${file} answered with ${name}: a clear error, and the next try succeeds`, async (t) => {
    const { server, page, attempt } = await visit(t, { routes: { [`/${file}`]: route } });
    const failure = await attempt();
    assert.equal(failure.code, code, failure.message);
    assert.match(failure.message, cause);
    assert.ok(failure.message.includes(server.url + file), failure.message);
    await workersEnd(page);

    server.routes[`/${file}`] = file === "index.revfind" ? bytes : undefined;
    assert.deepEqual([await attempt(), await attempt({ worker: false })], [3, 3]);
  });
}

test("a cached head whose parts a deploy removed fails once, then the new index opens", async (t) => {
  const { head, routes } = splitIndex();
  const cached = answer(200, { "cache-control": "max-age=600" }, routes[`/${head}`]);
  const { server, attempt } = await visit(t, { routes: { ...routes, "/index.revfind": cached } });
  assert.equal(await attempt(), 7 * 200);

  for (const path of Object.keys(routes)) delete server.routes[path];
  server.routes["/index.revfind"] = bytes;
  assert.match((await attempt()).message, /\.revpart: the server answered 404/);
  assert.equal(await attempt(), 3);
});

const policy = (text) => ({ headers: { "content-security-policy": text } });
const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

test("a policy without 'wasm-unsafe-eval' gives an error that names it", async (t) => {
  const { attempt } = await visit(t, policy("default-src 'self'"));
  for (const worker of [true, false]) {
    const { code, message } = await attempt({ worker });
    assert.equal(code, "WASM_BLOCKED");
    assert.match(message, /'wasm-unsafe-eval' in script-src/);
  }
});

test("a policy that forbids workers, or Trusted Types, is met by searching in the page", async (t) => {
  for (const more of ["worker-src 'none'", "require-trusted-types-for 'script'"]) {
    const { attempt } = await visit(t, policy(`${STRICT}; ${more}`));
    assert.equal(await attempt(), 3, more);
  }
});

test("a worker is the default, gives the same answers as the page, and ends on close", async (t) => {
  const { page, problems } = await visit(t, policy(STRICT));
  const ask = (options) =>
    page.evaluate(async (options) => {
      globalThis.index = await revfind.open(await fetch("index.revfind"), options);
      const calls = [
        index.search("connect", { version: "all" }),
        index.locate("CAFE"),
        index.history("connect"),
        index.text("new.md"),
        index.pages("all"),
        index.revisions("guide.md"),
        index.count(""),
        index.count("\ud83d"),
        index.offsets(new Uint8Array(9).subarray(3)),
      ];
      return [index.versions, ...(await Promise.all(calls.map(outcome)))];
    }, options);

  const inPage = await ask({ worker: false });
  assert.equal(page.workers().length, 0);
  assert.deepEqual(inPage[3], [1, 1, 2]);
  assert.deepEqual(
    inPage.slice(-3).map(({ code }) => code),
    ["EMPTY_PATTERN", "BAD_ARGUMENT", "NOT_RAW"],
  );
  assert.deepEqual(await ask(), inPage);
  assert.equal(page.workers().length, 1);

  const codes = await page.evaluate(async () => {
    const waiting = index.count("a");
    index.close();
    return [(await outcome(waiting)).code, (await outcome(index.count("a"))).code];
  });
  assert.deepEqual(codes, ["CLOSED", "CLOSED"]);
  await workersEnd(page);
  assert.deepEqual(problems, []);
});

test("it works in a browser without workers, and inside the caller's own worker", async (t) => {
  const own = `
    import { open } from "./revfind.js";
    open("index.revfind").then((index) => index.count("connect()")).then(postMessage);`;
  const { page, attempt, problems } = await visit(t, { routes: { "/own.js": own } });
  const count = await page.evaluate(() => {
    const worker = new Worker("own.js", { type: "module" });
    globalThis.Worker = undefined;
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    });
  });
  assert.deepEqual([count, await attempt()], [3, 3]);
  assert.deepEqual(problems, []);
});

test("a search that is aborted while it waits never reaches the worker", async (t) => {
  const { page } = await visit(t);
  const { results, sent } = await page.evaluate(async () => {
    const index = await revfind.open("index.revfind");
    const queries = ["m", "mu", "mut", "mutex"];
    const sent = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      sent.push(message[1][0]);
      postMessage.call(this, message);
    };
    let controller;
    const typing = queries.map((query) => {
      controller?.abort();
      controller = new AbortController();
      return outcome(index.search(query, { signal: controller.signal }));
    });
    return { results: await Promise.all(typing), sent };
  });
  assert.deepEqual(
    results.map((result) => result.code ?? result.pages[0].path),
    ["ABORTED", "ABORTED", "ABORTED", "new.md"],
  );
  assert.deepEqual(sent, ["m", "mutex"]);
});

test("aborting an opening ends its worker, and does not make the next bypass the cache", async (t) => {
  const stall = (_request, response) => response.write(bytes.subarray(0, 200));
  const { server, page, attempt } = await visit(t, { routes: { "/index.revfind": stall } });
  const { code } = await page.evaluate(() => {
    const controller = new AbortController();
    return globalThis.attempt({ signal: controller.signal, onProgress: () => controller.abort() });
  });
  assert.equal(code, "ABORTED");
  await workersEnd(page);

  const cacheControl = [];
  server.routes["/index.revfind"] = (request, response) => {
    cacheControl.push(request.headers["cache-control"]);
    response.end(bytes);
  };
  assert.equal(await attempt(), 3);
  assert.deepEqual(cacheControl, [undefined]);
});

test("a worker's crash rejects its calls, and spares the other index", async (t) => {
  const { page } = await visit(t);
  await page.evaluate(async () => {
    globalThis.doomed = await revfind.open("index.revfind");
    globalThis.spared = await revfind.open("index.revfind");
  });
  await page.workers()[0].evaluate(() => {
    globalThis.postMessage = () => {
      throw new Error("crash");
    };
  });
  const outcomes = await page.evaluate(async () => {
    const { signal } = new AbortController();
    const calls = [doomed.count("a"), doomed.text("new.md"), doomed.search("a", { signal })];
    const during = await Promise.all(calls.map(outcome));
    return [...during, await outcome(doomed.count("a")), await spared.count("mutex")];
  });
  assert.deepEqual(
    outcomes.map((result) => result.code ?? result),
    [...Array(4).fill("WORKER_FAILED"), 1],
  );
});

test("opening and closing 1,000 times leaves no wasm memory behind", async (t) => {
  const { page, problems } = await visit(t);
  const { made, alive } = await page.evaluate(async () => {
    const memories = [];
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => {
      const instance = await instantiate(...args);
      memories.push(new WeakRef(instance.exports.memory));
      return instance;
    };
    const bytes = await (await fetch("index.revfind")).arrayBuffer();
    for (let round = 0; round < 1000; round++) {
      (await revfind.open(bytes, { worker: round % 50 === 0 })).close();
    }
    await gc({ type: "major", execution: "async" });
    return { made: memories.length, alive: memories.filter((memory) => memory.deref()).length };
  });
  // A worker that finds no room before the next collection hands its index to the page.
  assert.ok(made >= 980, `only ${made} memories were watched`);
  assert.ok(alive < 5, `${alive} memories outlived their index`);
  await workersEnd(page);
  assert.deepEqual(problems, []);
});
