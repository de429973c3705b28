// www/client/error.ts
var BRAND = /* @__PURE__ */ Symbol.for("RevfindError");
var RevfindError = class extends Error {
  /** The worker's file and the lazy script have copies of this class, whose errors count too. */
  static [Symbol.hasInstance](value) {
    return BRAND in Object(value);
  }
  constructor(code, message, options2) {
    super(message, options2);
    this.code = code;
    Object.defineProperty(this, BRAND, {});
    this.name = code === "ABORTED" ? "AbortError" : "RevfindError";
  }
};
function reason(thrown) {
  if (!(thrown instanceof Error)) return String(thrown);
  return thrown.cause instanceof Error ? `${thrown.message}: ${thrown.cause.message}` : thrown.message;
}
function aborted(signal2) {
  return new RevfindError("ABORTED", "the call was aborted", { cause: signal2.reason });
}
function closed() {
  return new RevfindError("CLOSED", "the index has been closed");
}
function unlessAborted(work, signal2) {
  if (!signal2) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(aborted(signal2));
    if (signal2.aborted) abort();
    signal2.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal2.removeEventListener("abort", abort));
  });
}

// www/client/check.ts
var NO_OPTIONS = {};
var LARGEST_COUNT = 2 ** 32 - 1;
function badArgument(name2, expected, value) {
  const isShort = value === null || typeof value !== "object" && typeof value !== "function";
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : value;
  const found = isShort ? String(shown) : `of type ${kindOf(value)}`;
  return new RevfindError("BAD_ARGUMENT", `${name2} must be ${expected}, but is ${found}`);
}
function kindOf(value) {
  return Object.prototype.toString.call(value).slice(8, -1);
}
function isBytes(value) {
  return value instanceof Uint8Array || kindOf(value) === "Uint8Array";
}
function string(name2, value) {
  if (typeof value === "string") return value;
  throw badArgument(name2, "a string", value);
}
function wellFormed(name2, value) {
  if (!new RegExp("\\p{Cs}", "u").test(value)) return value;
  throw badArgument(name2, "text without a lone surrogate", value);
}
function name(what, value) {
  return wellFormed(what, string(what, value));
}
function optionalName(what, value) {
  return value == null ? void 0 : name(what, value);
}
function options(value) {
  if (value == null) return NO_OPTIONS;
  if (typeof value === "object") return value;
  throw badArgument("options", "an object", value);
}
function flag(name2, value, otherwise = false) {
  if (value == null) return otherwise;
  if (typeof value === "boolean") return value;
  throw badArgument(name2, "true or false", value);
}
function scope(value) {
  const { exact, version, path } = options(value);
  return {
    exact: flag("exact", exact),
    version: optionalName("version", version),
    path: optionalName("path", path)
  };
}
function count(name2, value, otherwise) {
  if (value == null) return otherwise;
  if (typeof value === "number" && value >= 0 && Math.floor(value) === value) {
    return Math.min(value, LARGEST_COUNT);
  }
  throw badArgument(name2, "a whole number, 0 or more", value);
}
function paging(value, usualLimit) {
  const { offset, limit } = options(value);
  return [count("offset", offset, 0), count("limit", limit, usualLimit)];
}
function filter(value) {
  if (value != null && kindOf(value) !== "Object") throw badArgument("filter", "an object", value);
  const field = (text) => name("a filter", text).normalize();
  return Object.entries(value ?? {}).flatMap(
    ([key, values]) => values == null ? [] : [...[key, values].flat().map(field), void 0]
  );
}
function signal(value) {
  if (value == null) return void 0;
  if (typeof value.addEventListener === "function" && "aborted" in value) return value;
  throw badArgument("signal", "an AbortSignal", value);
}

// expects:#expects
var expects_default = void 0;

// www/client/protocol.ts
var WORKER_NAME = "revfind-worker";
var REHEARSE = "rehearse";

// pieces:#pieces
var pieces_default = { "revfind-lang-ar.wasm": () => new URL("./revfind-lang-ar.wasm", import.meta.url), "revfind-lang-ca.wasm": () => new URL("./revfind-lang-ca.wasm", import.meta.url), "revfind-lang-cs.wasm": () => new URL("./revfind-lang-cs.wasm", import.meta.url), "revfind-lang-da.wasm": () => new URL("./revfind-lang-da.wasm", import.meta.url), "revfind-lang-de.wasm": () => new URL("./revfind-lang-de.wasm", import.meta.url), "revfind-lang-el.wasm": () => new URL("./revfind-lang-el.wasm", import.meta.url), "revfind-lang-eo.wasm": () => new URL("./revfind-lang-eo.wasm", import.meta.url), "revfind-lang-es.wasm": () => new URL("./revfind-lang-es.wasm", import.meta.url), "revfind-lang-et.wasm": () => new URL("./revfind-lang-et.wasm", import.meta.url), "revfind-lang-eu.wasm": () => new URL("./revfind-lang-eu.wasm", import.meta.url), "revfind-lang-fa.wasm": () => new URL("./revfind-lang-fa.wasm", import.meta.url), "revfind-lang-fi.wasm": () => new URL("./revfind-lang-fi.wasm", import.meta.url), "revfind-lang-fr.wasm": () => new URL("./revfind-lang-fr.wasm", import.meta.url), "revfind-lang-ga.wasm": () => new URL("./revfind-lang-ga.wasm", import.meta.url), "revfind-lang-he.wasm": () => new URL("./revfind-lang-he.wasm", import.meta.url), "revfind-lang-hi.wasm": () => new URL("./revfind-lang-hi.wasm", import.meta.url), "revfind-lang-hu.wasm": () => new URL("./revfind-lang-hu.wasm", import.meta.url), "revfind-lang-hy.wasm": () => new URL("./revfind-lang-hy.wasm", import.meta.url), "revfind-lang-id.wasm": () => new URL("./revfind-lang-id.wasm", import.meta.url), "revfind-lang-it.wasm": () => new URL("./revfind-lang-it.wasm", import.meta.url), "revfind-lang-ja.wasm": () => new URL("./revfind-lang-ja.wasm", import.meta.url), "revfind-lang-ko.wasm": () => new URL("./revfind-lang-ko.wasm", import.meta.url), "revfind-lang-lt.wasm": () => new URL("./revfind-lang-lt.wasm", import.meta.url), "revfind-lang-ne.wasm": () => new URL("./revfind-lang-ne.wasm", import.meta.url), "revfind-lang-nl.wasm": () => new URL("./revfind-lang-nl.wasm", import.meta.url), "revfind-lang-no.wasm": () => new URL("./revfind-lang-no.wasm", import.meta.url), "revfind-lang-pl.wasm": () => new URL("./revfind-lang-pl.wasm", import.meta.url), "revfind-lang-pt.wasm": () => new URL("./revfind-lang-pt.wasm", import.meta.url), "revfind-lang-ro.wasm": () => new URL("./revfind-lang-ro.wasm", import.meta.url), "revfind-lang-ru.wasm": () => new URL("./revfind-lang-ru.wasm", import.meta.url), "revfind-lang-sr.wasm": () => new URL("./revfind-lang-sr.wasm", import.meta.url), "revfind-lang-st.wasm": () => new URL("./revfind-lang-st.wasm", import.meta.url), "revfind-lang-sv.wasm": () => new URL("./revfind-lang-sv.wasm", import.meta.url), "revfind-lang-ta.wasm": () => new URL("./revfind-lang-ta.wasm", import.meta.url), "revfind-lang-th.wasm": () => new URL("./revfind-lang-th.wasm", import.meta.url), "revfind-lang-tr.wasm": () => new URL("./revfind-lang-tr.wasm", import.meta.url), "revfind-lang-uk.wasm": () => new URL("./revfind-lang-uk.wasm", import.meta.url), "revfind-lang-vi.wasm": () => new URL("./revfind-lang-vi.wasm", import.meta.url), "revfind-lang-yi.wasm": () => new URL("./revfind-lang-yi.wasm", import.meta.url), "revfind-lang-zh.wasm": () => new URL("./revfind-lang-zh.wasm", import.meta.url), "revfind-lazy.wasm": () => new URL("./revfind-lazy.wasm", import.meta.url), "revfind-regex.wasm.gz": () => new URL("./revfind-regex.wasm.gz", import.meta.url) };

// www/client/piece.ts
var encoder = /* @__PURE__ */ new TextEncoder();
var decoder = /* @__PURE__ */ new TextDecoder();
function startPiece(module) {
  try {
    const { memory, buffer, answer } = new WebAssembly.Instance(module).exports;
    const address = buffer();
    return (word) => {
      const { written } = encoder.encodeInto(
        word.toLowerCase(),
        new Uint8Array(memory.buffer, address)
      );
      const length = answer(written);
      return decoder.decode(new Uint8Array(memory.buffer, address, length));
    };
  } catch (cause) {
    throw new RevfindError("WASM_FAILED", reason(cause));
  }
}

// www/client/port.ts
var SHORT_STRING = 32;
var DECODER_BYTES = 2 ** 30;
var encoder2 = /* @__PURE__ */ new TextEncoder();
function stopped(cause) {
  const message = `the wasm reader stopped (${reason(cause)}); it may have run out of memory, or be of another release than the script`;
  return new RevfindError("WASM_FAILED", message, { cause });
}
async function openPort(module, askPiece, askMatcher) {
  let queue = [];
  let taken = 0;
  let input;
  const stack = [];
  let failure;
  let fault;
  let heap = new Uint8Array();
  let target = heap;
  let decoder2;
  let decodable = 0;
  const fieldNames = /* @__PURE__ */ new Map();
  function memory() {
    if (!heap.length) heap = new Uint8Array(wasm.memory.buffer);
    return heap;
  }
  const view = (address, length) => memory().subarray(address >>> 0, (address >>> 0) + length);
  function decode(address, length) {
    decodable -= length;
    if (decodable <= 0) {
      decoder2 = new TextDecoder("utf-8", { ignoreBOM: true });
      decodable = DECODER_BYTES;
    }
    return decoder2.decode(view(address, length));
  }
  function writeAscii(text, start) {
    const bytes = memory();
    let seen = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      bytes[start + at] = unit;
      seen |= unit;
    }
    return seen < 128;
  }
  const pop = () => stack.pop();
  const top = () => stack[stack.length - 1];
  const port = {
    next() {
      input = queue[taken++];
      return input?.length ?? -1;
    },
    fill(address, room) {
      if (typeof input !== "string") {
        view(address, room).set(input ?? []);
      } else if (input.length > SHORT_STRING || !writeAscii(input, address >>> 0)) {
        if (target.byteOffset !== address || target.length !== room) target = view(address, room);
        return encoder2.encodeInto(input, target).written;
      }
      return input?.length;
    },
    string: (address, length) => stack.push(decode(address, length)),
    bytes: (address, length) => stack.push(view(address, length).slice()),
    number: (value) => stack.push(value),
    flag: (value) => stack.push(value > 0),
    nothing: () => stack.push(void 0),
    list: () => stack.push([]),
    record: () => stack.push({}),
    item() {
      const value = pop();
      top().push(value);
    },
    field(address, length) {
      const key = address << 8 | length;
      const name2 = fieldNames.get(key) ?? decode(address, length);
      if (!fieldNames.has(key)) fieldNames.set(key, name2);
      const value = pop();
      top()[name2] = value;
    },
    fail() {
      const message = pop();
      failure = new RevfindError(pop(), message);
    },
    ask() {
      const word = pop();
      queue = [askPiece(pop(), word)];
      taken = 0;
    },
    matches(address, length) {
      taken = 0;
      try {
        queue = [askMatcher(view(address, length))];
      } catch {
        queue = [];
      }
    }
  };
  const wasm = (await WebAssembly.instantiate(module, { port })).exports;
  function call(exported, inputs = [], a = 0, b = 0, c = 0, d = 0, e = 0, f = 0) {
    if (fault) throw fault;
    queue = inputs;
    taken = 0;
    failure = void 0;
    try {
      exported(a, b, c, d, e, f);
    } catch (thrown) {
      fault = stopped(failure ?? thrown);
      throw fault;
    }
    if (failure) throw failure;
    return pop();
  }
  return { wasm, call };
}

// www/client/regex.ts
function startMatcher(module) {
  let wasm;
  return (step, input, exact = false) => {
    let answer;
    try {
      wasm ??= new WebAssembly.Instance(module).exports;
      const { memory, room } = wasm;
      const view = (length2) => {
        const address = room(length2) >>> 0;
        return new Uint8Array(memory.buffer, address, length2);
      };
      view(input.length).set(input);
      const length = wasm[step](exact);
      answer = view(Math.abs(length));
      if (length >= 0) return answer;
    } catch (cause) {
      wasm = void 0;
      throw stopped(cause);
    }
    const [code, message = ""] = new TextDecoder().decode(answer).split(/ (.*)/s);
    throw new RevfindError(code, message);
  };
}

// www/client/engine.ts
var NOT_ASCII = /[\x80-\uffff]/;
function operationsOf({ wasm, call }, helpers) {
  let files = [];
  let raw = false;
  function normal(pattern, exact) {
    if (!NOT_ASCII.test(pattern)) return pattern;
    wellFormed("the pattern", pattern);
    return raw && exact ? pattern : pattern.normalize();
  }
  function query(exported, pattern, { exact, version, path }, offset = 0, limit = 0, loose = false, filter2, quick = false) {
    const inputs = [normal(pattern, exact)];
    const scoped = (version ?? path) !== void 0;
    if (scoped) inputs.push(version, path);
    return call(
      exported,
      filter2 ? inputs.concat(filter2) : inputs,
      +exact,
      +scoped,
      offset,
      limit,
      +loose,
      +quick
    );
  }
  return {
    /** Takes the next piece of the head or of a part. Gives the file's length once it is known. */
    receive: (step, compact) => call(wasm.receive, step.done ? [] : [step.value], +compact),
    /** After the head: its bytes, if only the reader with every engine can open it. */
    takeForeignHead: () => call(wasm.take_foreign_head),
    /** After the head: the files to receive next, in order. */
    files() {
      files = call(wasm.files);
      return files;
    },
    /** After the last file. */
    finish() {
      const [versions, latest] = call(wasm.finish);
      raw = call(wasm.info).raw;
      return { versions, latest };
    },
    /** In the lazy reader: takes a file that a query lacked. */
    supply: (name2, bytes) => call(wasm.supply, [name2, bytes]),
    /** The name of the piece that knows a language, if one does. */
    pieceFor: (tag) => call(wasm.piece_for, [tag]),
    addPiece(name2, module) {
      helpers.pieces[name2] = startPiece(module);
    },
    count: (pattern, scope2) => query(wasm.count, pattern, scope2),
    locate: (pattern, scope2, offset, limit) => query(wasm.locate, pattern, scope2, offset, limit),
    history: (pattern, scope2) => query(wasm.history, pattern, scope2),
    /** For a regular expression: the hits in some `paging`, or without that the history. */
    grep(module, pattern, { exact, version, path }, ...paging2) {
      helpers.matcher ??= startMatcher(module);
      const bytes = new TextEncoder().encode(normal(pattern, exact));
      const needles = helpers.matcher("compile", bytes, exact);
      return call(wasm.grep, [needles, version, path], +!paging2.length, ...paging2);
    },
    changes: (from, to) => call(wasm.changes, [from, to]),
    /** Only in the reader with every engine. */
    outline: (path, version) => call(wasm.outline, [path, version]),
    search: (words, scope2, offset, limit, loose, filter2, quick) => query(wasm.search, words, scope2, offset, limit, loose, filter2, quick),
    filters() {
      const filters = /* @__PURE__ */ new Map();
      for (const [key, value] of call(wasm.filters))
        filters.set(key, [...filters.get(key) ?? [], value]);
      return Object.fromEntries(filters);
    },
    offsets(pattern) {
      if (typeof pattern === "string") wellFormed("the pattern", pattern);
      return new Uint32Array(call(wasm.offsets, [pattern]).buffer);
    },
    text: (path, version) => call(wasm.text, [path, version]),
    pages: (version) => call(wasm.pages, [void 0, version]),
    revisions: (path) => call(wasm.revisions, [path]),
    info: () => ({
      ...call(wasm.info),
      files: files.map((file) => file.name),
      memory: wasm.memory.buffer.byteLength
    })
  };
}
async function createEngine(module) {
  const helpers = { pieces: {} };
  const port = await openPort(
    module,
    (name2, word) => helpers.pieces[name2]?.(word),
    (lines) => helpers.matcher?.("find", lines)
  ).catch((cause) => {
    throw stopped(cause);
  });
  const operations = operationsOf(port, helpers);
  return (method, args) => Reflect.apply(operations[method], void 0, args);
}

// www/client/rehearse.ts
var LOOSE = { loose: true };
var PAUSE_MS = 20;
var SLICE_MS = 4;
var SLICES = 20;
var QUICK_ENGINES = ["parse", "sparse"];
var LONGEST_QUERY = 24;
async function rehearse(index) {
  const pause = () => new Promise((resolve) => Object(setTimeout(resolve, PAUSE_MS)).unref?.());
  try {
    await pause();
    if (!QUICK_ENGINES.includes((await index.info()).engine)) return;
    const { pages } = await index.search("a", LOOSE);
    const words = pages.flatMap(({ snippets }) => snippets[0]?.text.match(/[^\s"“”„]+/g) ?? []);
    for (let slice = 0, turn = 0; slice < SLICES && words.length; slice++) {
      await pause();
      for (const end = performance.now() + SLICE_MS; performance.now() < end; turn++) {
        const phrase = words.slice(turn % words.length).slice(0, 4).join(" ");
        await index.search([...phrase].slice(0, 1 + 7 * turn % LONGEST_QUERY).join(""), LOOSE);
      }
    }
  } catch {
  }
}

// www/client/runtime/beside.ts
function defaultWasm(allEngines) {
  return allEngines ? new URL("./revfind-engines.wasm", import.meta.url) : new URL("./revfind.wasm", import.meta.url);
}
function workerUrl() {
  return new URL("./revfind-worker.js", import.meta.url);
}
var wrapper;
function startWorker() {
  const url = new URL(workerUrl(), location.href);
  if (url.origin !== location.origin) {
    const script = new Blob([`import ${JSON.stringify(url)}`], { type: "text/javascript" });
    wrapper ??= URL.createObjectURL(script);
  }
  return new Worker(wrapper ?? url, { type: "module", name: WORKER_NAME });
}

// www/client/runtime/module.ts
function defaultPiece(file, _index) {
  const url = pieces_default[file];
  if (!url) throw new Error("the wasm is of another release than the script");
  return url();
}

// www/client/backend.ts
function inThread(engine) {
  const run = (method, args) => {
    if (!engine) throw closed();
    return engine(method, args);
  };
  return {
    call(method, args, signal2) {
      if (!signal2) return run(method, args);
      return Promise.resolve().then(() => {
        if (signal2.aborted) throw aborted(signal2);
        return run(method, args);
      });
    },
    rehearse,
    close() {
      engine = void 0;
    }
  };
}
function connect(worker) {
  const waiting = [];
  const sent = [];
  let ended;
  function end(error) {
    ended ??= error;
    worker.terminate();
    for (const job of [...sent.splice(0), ...waiting.splice(0)]) job.reject(ended);
  }
  function sendWaiting() {
    for (let job = waiting[0]; job && !(job.signal && sent.length); job = waiting[0]) {
      if (!job.signal?.aborted) {
        worker.postMessage(job.message);
        sent.push(job);
      }
      waiting.shift();
    }
  }
  worker.onmessage = ({ data }) => {
    const job = sent.shift();
    if ("code" in data) job?.reject(new RevfindError(data.code, data.message));
    else job?.resolve(data.value);
    sendWaiting();
  };
  worker.onerror = worker.onmessageerror = (event) => {
    event.preventDefault();
    const cause = event.message ?? "no cause was given";
    end(new RevfindError("WORKER_FAILED", `the worker stopped (${cause}); open the index again`));
  };
  function send(message, signal2) {
    const reply = new Promise((resolve, reject) => {
      if (ended) throw ended;
      waiting.push({ message, signal: signal2, resolve, reject });
      sendWaiting();
    });
    return unlessAborted(reply, signal2);
  }
  return { send, close: () => end(closed()) };
}
async function inWorker(module, stop) {
  let link;
  try {
    const worker = startWorker();
    link = connect(worker);
    const { send, close } = link;
    stop.addEventListener("abort", close);
    await send(await module);
    return {
      call(method, args, signal2) {
        const own = args.map((arg) => isBytes(arg) ? new Uint8Array(arg) : arg);
        return send([method, own], signal2);
      },
      rehearse: () => worker.postMessage(REHEARSE),
      close
    };
  } catch {
    link?.close();
    return void 0;
  }
}
async function startBackend(module, worker, stop) {
  const backend = worker ? await inWorker(module, stop) : void 0;
  if (stop.aborted) throw aborted(stop);
  return backend ?? inThread(await createEngine(await module));
}

// www/client/source.ts
var PIECE_BYTES = 1 << 20;
var suspect = /* @__PURE__ */ new Set();
function distrust(place, stop) {
  if (place && !stop.aborted) suspect.add(String(place));
}
function placeOf(name2, source) {
  if (typeof source !== "string" && kindOf(source) !== "URL") return void 0;
  const text = String(source);
  if (globalThis.process?.versions?.node && !/^(https?|file|data|blob):/i.test(text)) return text;
  try {
    if (text) return new URL(text, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
  }
  throw badArgument(name2, "a valid URL", text);
}
function label(place) {
  return String(place).replace(/^(data:.{30}).+/s, "$1\u2026");
}
function sibling(place, name2) {
  if (typeof place === "string") return place.replace(/[^/\\]*$/, () => name2);
  return place?.pathname.startsWith("/") ? new URL(name2, place) : void 0;
}
async function openPlace(place, stop) {
  const isFile = typeof place === "string" || place.protocol === "file:";
  if (isFile && globalThis.process?.versions?.node) return fromFile(place, stop);
  const cache = suspect.delete(String(place)) ? "reload" : "default";
  const response = await fetch(place, { signal: stop, cache }).catch((cause) => {
    const causes = "the network is down, or CORS or a Content-Security-Policy forbids it";
    const message = `the request failed (${reason(cause)}); perhaps ${causes}`;
    throw new RevfindError("FETCH_FAILED", message, { cause });
  });
  return fromResponse(response, stop, place);
}
function openValue(name2, source, stop) {
  if (isBytes(source)) return fromBytes(source);
  switch (kindOf(source)) {
    case "ArrayBuffer":
    case "SharedArrayBuffer": {
      const buffer = source;
      return fromBytes(buffer.byteLength ? new Uint8Array(buffer) : new Uint8Array());
    }
    case "Blob":
    case "File":
      return { read: readerOf(() => source.stream(), stop, "IO") };
    case "Response":
      return fromResponse(source, stop);
    default:
      throw badArgument(name2, "a URL, a path, bytes, a Blob or a Response", source);
  }
}
function fromBytes(bytes) {
  let at = 0;
  return {
    async read() {
      if (at >= bytes.length) return { done: true };
      at += PIECE_BYTES;
      return { done: false, value: new Uint8Array(bytes.subarray(at - PIECE_BYTES, at)) };
    }
  };
}
function fromResponse(response, stop, asked) {
  const { ok, status, statusText, body, url } = response;
  if (!ok) {
    const answer = status ? `${status} ${statusText}`.trim() : "with an opaque response";
    throw new RevfindError("FETCH_FAILED", `the server answered ${answer}`);
  }
  if (response.bodyUsed || body?.locked) {
    throw new RevfindError("BAD_ARGUMENT", "the Response's body has already been read");
  }
  const read = body ? readerOf(() => body, stop, "FETCH_FAILED") : fromBytes(new Uint8Array()).read;
  return { read, response, place: url ? new URL(url) : asked };
}
function readerOf(stream, stop, code) {
  let reader;
  return async () => {
    if (!reader) {
      reader = stream().getReader();
      stop.addEventListener("abort", () => reader?.cancel().catch(() => {
      }), { once: true });
    }
    return reader.read().catch((cause) => {
      const what = code === "IO" ? "reading failed" : "the connection was cut";
      throw new RevfindError(code, `${what} before the end (${reason(cause)})`, { cause });
    });
  };
}
async function fromFile(place, stop) {
  const name2 = ["node", "fs"].join(":");
  const fs = await import(
    /* @vite-ignore */
    /* webpackIgnore: true */
    name2
  );
  let pieces;
  return {
    place,
    async read() {
      try {
        const options2 = { highWaterMark: PIECE_BYTES, signal: stop };
        pieces ??= fs.createReadStream(place, options2)[Symbol.asyncIterator]();
        return await pieces.next();
      } catch (cause) {
        throw new RevfindError("IO", reason(cause), { cause });
      }
    }
  };
}

// www/client/compile.ts
var EMPTY_MODULE = [0, 97, 115, 109, 1, 0, 0, 0];
var GZIP = 31;
var compiled = /* @__PURE__ */ new Map();
async function readerModule(given, allEngines, stop) {
  if (kindOf(given) === "WebAssembly.Module") return given;
  const key = given == null ? allEngines : placeOf("wasm", given)?.toString();
  const module = compiled.get(key) ?? await load(given ?? ownWasm(allEngines), stop);
  if (key !== void 0) compiled.set(key, module);
  return module;
}
function ownWasm(allEngines) {
  try {
    return defaultWasm(allEngines);
  } catch (cause) {
    const message = `cannot find revfind${allEngines ? "-engines" : ""}.wasm; pass it as the wasm option`;
    throw new RevfindError("WASM_FAILED", message, { cause });
  }
}
async function load(source, stop) {
  const place = placeOf("wasm", source);
  try {
    return await compile(place ? await openPlace(place, stop) : openValue("wasm", source, stop));
  } catch (cause) {
    distrust(place, stop);
    const what = `cannot load ${place ? label(place) : "the reader's wasm"}`;
    if (cause instanceof RevfindError) {
      throw new RevfindError(cause.code, `${what}: ${cause.message}`, { cause });
    }
    if (await isForbidden()) {
      const advice = "a Content-Security-Policy needs 'wasm-unsafe-eval' in script-src";
      throw new RevfindError("WASM_BLOCKED", `WebAssembly is blocked here; ${advice}`, { cause });
    }
    const message = `${what}: it is cut short, not wasm, or too new for this browser (${reason(cause)})`;
    throw new RevfindError("WASM_FAILED", message, { cause });
  }
}
async function compile({ read, response }) {
  if (response?.headers.get("content-type") === "application/wasm") {
    return WebAssembly.compileStreaming(response);
  }
  let bytes = new Uint8Array();
  for (let step = await read(); !step.done; step = await read()) {
    const longer = new Uint8Array(bytes.length + step.value.length);
    longer.set(bytes);
    longer.set(step.value, bytes.length);
    bytes = longer;
  }
  if (bytes[0] !== GZIP) return WebAssembly.compile(bytes);
  const unzipped = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
}
async function isForbidden() {
  try {
    await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
    return false;
  } catch {
    return true;
  }
}

// www/client/languages.ts
function languageLoader({ call }, given, index, stop) {
  const tried = {};
  async function loadPiece(name2) {
    const file = `revfind-lang-${name2}.wasm`;
    try {
      const source = given?.[name2] ?? defaultPiece(file, index);
      await call("addPiece", [name2, await readerModule(source, false, stop)]);
    } catch (cause) {
      if (!stop.aborted) console.warn(`revfind: no word forms without ${file}: ${reason(cause)}`);
    }
  }
  async function loadLanguage(tag) {
    const name2 = await call("pieceFor", [tag]);
    if (!name2) return;
    tried[name2] ??= loadPiece(name2);
    return tried[name2];
  }
  return (tags) => Promise.all(tags.map(loadLanguage));
}

// www/client/matcher.ts
var FILE = "revfind-regex.wasm.gz";
function matcherLoader(given, index, stop) {
  let loading;
  return () => {
    loading ??= readerModule(given ?? defaultPiece(FILE, index), false, stop).catch((thrown) => {
      loading = void 0;
      throw thrown;
    });
    return loading;
  };
}

// www/client/load.ts
var PARTS_AHEAD = 3;
async function naming(file, stop, work) {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof RevfindError) || !file) throw thrown;
    distrust(file, stop);
    const message = `cannot open ${label(file)}: ${thrown.message}`;
    throw new RevfindError(thrown.code, message, { cause: thrown.cause });
  }
}
function early(promise) {
  promise.catch(() => {
  });
  return promise;
}
async function load2(source, { start, request = openPlace, compact, languages, regex, report, stop }) {
  const asked = placeOf("the source", source);
  const url = kindOf(source) === "Response" && source.url;
  const place = url ? new URL(url) : asked;
  let starting = start(false);
  let loaded = 0;
  let total;
  async function receive2(opening2, from) {
    const stream = await naming(from, stop, () => opening2);
    const backend2 = await starting;
    return naming(from, stop, async () => {
      for (; ; ) {
        const step = await stream.read();
        if (stop.aborted) throw aborted(stop);
        const length = await backend2.call("receive", [step, compact]);
        if (step.done) return stream;
        loaded += step.value.length;
        const whole = total ?? length;
        if (whole === void 0) report({ loaded });
        else if (loaded < whole) report({ loaded, total: whole });
      }
    });
  }
  const opening = async () => asked ? request(asked, stop) : openValue("the source", source, stop);
  let [head, backend] = await Promise.all([receive2(opening(), place), starting]);
  const foreign = await backend.call("takeForeignHead", []);
  if (foreign) {
    backend.close();
    starting = start(true);
    backend = await starting;
    await naming(place, stop, async () => {
      await backend.call("receive", [{ done: false, value: foreign }, compact]);
      await backend.call("receive", [{ done: true }, compact]);
    });
  }
  const files = await backend.call("files", []);
  total = files.reduce((sum, file) => sum + file.bytes, loaded);
  const parts = files.map(({ name: name2 }) => sibling(head.place, name2) ?? noPlaceForParts(files.length));
  const requests = [];
  try {
    for (const [at, part] of parts.entries()) {
      for (const next of parts.slice(at + requests.length, at + 1 + PARTS_AHEAD)) {
        requests.push(early(openPlace(next, stop)));
      }
      await receive2(requests.shift(), part);
    }
  } catch (thrown) {
    distrust(place, stop);
    throw thrown;
  }
  const catalogue = await naming(place, stop, () => backend.call("finish", []));
  const { lang = [] } = await backend.call("filters", []);
  await languageLoader(backend, languages, head.place, stop)(lang);
  report({ loaded, total });
  return { backend, ...catalogue, matcher: matcherLoader(regex, head.place, stop) };
}
function noPlaceForParts(count2) {
  const message = `this is only the head of a split index, and its ${count2} part files cannot be found from bytes alone; open it by URL or path, or build one file with -o`;
  throw new RevfindError("MISSING_PART", message);
}

// www/client/methods.ts
var DEFAULT_HITS = 1e3;
var DEFAULT_PAGES = 10;
function indexOn({ backend: { call, close }, versions, latest, matcher }) {
  const isRegex = (options2) => flag("regex", options(options2).regex);
  const grep = async (pattern, scope2, ...paging2) => call("grep", [await matcher(), pattern, scope2, ...paging2]);
  return {
    versions,
    latest,
    async count(pattern, options2) {
      const [text, scope2] = [string("the pattern", pattern), scope(options2)];
      if (!isRegex(options2)) return call("count", [text, scope2]);
      return (await grep(text, scope2, 0, 0)).total;
    },
    async history(pattern, options2) {
      const [text, scope2] = [string("the pattern", pattern), scope(options2)];
      if (!isRegex(options2)) return call("history", [text, scope2]);
      return grep(text, scope2);
    },
    async locate(pattern, options2) {
      const [text, scope2] = [string("the pattern", pattern), scope(options2)];
      const paging2 = paging(options2, DEFAULT_HITS);
      if (!isRegex(options2)) return call("locate", [text, scope2, ...paging2]);
      return grep(text, scope2, ...paging2);
    },
    changes: async (from, to) => call("changes", [name("from", from), name("to", to)]),
    async search(query, options2) {
      const text = string("the query", query);
      const paging2 = paging(options2, DEFAULT_PAGES);
      const { loose, filter: filter2, quick, signal: signal2 } = options(options2);
      return call(
        "search",
        [
          text,
          scope(options2),
          ...paging2,
          flag("loose", loose),
          filter(filter2),
          flag("quick", quick)
        ],
        signal(signal2)
      );
    },
    async offsets(pattern) {
      if (typeof pattern === "string" || isBytes(pattern)) return call("offsets", [pattern]);
      throw badArgument("the pattern", "a string or a Uint8Array", pattern);
    },
    text: async (path, version) => call("text", [name("path", path), optionalName("version", version)]),
    pages: async (version) => call("pages", [optionalName("version", version)]),
    revisions: async (path) => call("revisions", [name("path", path)]),
    filters: async () => call("filters", []),
    info: async () => call("info", []),
    close
  };
}

// www/client/whole.ts
var BOX_READER = "revfind-box.wasm";
async function loadWhole(source, { signal: signal2, onProgress, worker, memory, wasm, languages, regex, searchOnly }, request) {
  const failure = new AbortController();
  const stop = failure.signal;
  const compact = memory === "compact";
  const start = (again) => {
    const usual = () => readerModule(again ? void 0 : wasm, again || compact, stop);
    const module = expects_default === "whole" && searchOnly && !again ? readerModule(defaultPiece(BOX_READER, void 0), false, stop).catch(usual) : usual();
    return early(startBackend(early(module), worker, stop));
  };
  try {
    const report = (progress) => stop.aborted || onProgress?.(progress);
    const loading = load2(source, { start, request, compact, languages, regex, report, stop });
    return await unlessAborted(loading, signal2);
  } catch (thrown) {
    failure.abort();
    throw thrown;
  }
}
async function openWhole(...args) {
  const loaded = await loadWhole(...args);
  const index = indexOn(loaded);
  if (args[1].memory !== "compact") loaded.backend.rehearse(index);
  return index;
}

// www/client/lazy/sign.ts
var SECTION = 20;
var hasLazyHead = (start) => start[SECTION] === 128 && start[SECTION + 1] === 1;

// www/client/lazy/start.ts
var SECTION_HEADER = 7;
function joined(pieces) {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
var Reading = class {
  stream;
  #pieces = [];
  #length = 0;
  constructor(stream) {
    this.stream = stream;
  }
  /** Its first `length` bytes, or as many as it has. */
  async first(length) {
    while (this.#length < length) {
      const step = await this.stream.read();
      if (step.done) break;
      this.#pieces.push(step.value);
      this.#length += step.value.length;
    }
    return joined(this.#pieces).subarray(0, length);
  }
  /** The stream, from its first byte again. */
  rewound() {
    const read = async () => {
      const value = this.#pieces.shift();
      return value ? { done: false, value } : this.stream.read();
    };
    return { ...this.stream, read };
  }
  /** Where the lazy head ends, if the file has one. */
  async lazyLength() {
    const start = await this.first(SECTION + SECTION_HEADER);
    if (!hasLazyHead(start)) return void 0;
    let length = 0;
    for (const [place, byte] of start.subarray(SECTION + 2).entries()) {
      length += (byte & 127) * 128 ** place;
      if (byte < 128) return SECTION + 3 + place + length;
    }
    return void 0;
  }
  /** The stream from its first byte again, if it opens with `start`. */
  async expect(start) {
    const own = await this.first(start.length);
    if (start.every((byte, at) => byte === own[at])) return this.rewound();
    throw new RevfindError("DAMAGED", "it has been replaced since it was opened; open it again");
  }
};

// www/client/lazy/files.ts
var GRACE_MS = 100;
var AT_ONCE = 32;
var failed = /* @__PURE__ */ new Set();
var Files = class {
  #fetches = /* @__PURE__ */ new Map();
  #index;
  #ledger;
  #supply;
  /** @param supply Checks a file, and takes it in. */
  constructor(index, ledger, supply) {
    this.#index = index;
    this.#ledger = ledger;
    this.#supply = supply;
  }
  /** The bytes that fetching `files` would add to the visit. */
  cost(files) {
    const isFree = (name2) => this.#fetches.has(name2) || this.#ledger.has(name2);
    return files.reduce((sum, { name: name2, bytes }) => sum + (isFree(name2) ? 0 : bytes), 0);
  }
  /** Whether any of `files` has failed before. */
  static haveFailed(files) {
    return files.some(({ name: name2 }) => failed.has(name2));
  }
  /** Resolves once all have been supplied. */
  async fetch(files, signal2) {
    for (let at = 0; at < files.length; at += AT_ONCE) {
      const batch = files.slice(at, at + AT_ONCE);
      this.#ledger.spend(this.cost(batch));
      const own = batch.map((file) => this.#fetches.get(file.name) ?? this.#start(file));
      for (const fetch2 of own) fetch2.waiting++;
      this.#abandonUnwanted();
      try {
        await unlessAborted(Promise.all(own.map((fetch2) => fetch2.done)), signal2);
      } finally {
        for (const fetch2 of own) fetch2.waiting--;
        if (this.#fetches.size) setTimeout(() => this.#abandonUnwanted(), GRACE_MS);
      }
    }
  }
  close() {
    for (const { abandon } of this.#fetches.values()) abandon.abort();
  }
  #abandonUnwanted() {
    for (const [name2, { waiting, abandon }] of this.#fetches) {
      if (waiting) continue;
      this.#fetches.delete(name2);
      abandon.abort();
    }
  }
  #start({ name: name2, bytes }) {
    const abandon = new AbortController();
    const place = sibling(this.#index, name2);
    const receive2 = async () => {
      try {
        const contents = await new Reading(await openPlace(place, abandon.signal)).first(bytes + 1);
        if (abandon.signal.aborted) throw abandon.signal.reason;
        await this.#supply(name2, contents);
        failed.delete(name2);
        this.#ledger.arrived({ name: name2, bytes });
      } catch (thrown) {
        if (!abandon.signal.aborted) failed.add(name2);
        throw thrown;
      }
    };
    const done = naming(place, abandon.signal, receive2).finally(() => {
      if (this.#fetches.get(name2) === fetch2) this.#fetches.delete(name2);
      abandon.abort();
    });
    const fetch2 = { done: early(done), waiting: 0, abandon };
    this.#fetches.set(name2, fetch2);
    return fetch2;
  }
};

// www/client/lazy/shown.ts
var QUERIES_KEPT = 8;
var keyOf = ([query, scope2, , , loose, filter2]) => JSON.stringify([query, scope2, loose, filter2]);
var Shown = class {
  /** For each of the last queries, its first pages. */
  #pages = /* @__PURE__ */ new Map();
  note(search, { pages }) {
    const [key, offset] = [keyOf(search), search[2]];
    const known = this.#pages.get(key) ?? [];
    if (offset > known.length) return;
    this.#pages.delete(key);
    this.#pages.set(key, [...known, ...pages.slice(known.length - offset)]);
    for (const oldest of [...this.#pages.keys()].slice(0, -QUERIES_KEPT))
      this.#pages.delete(oldest);
  }
  /** Answers `search` through `ask`, with the pages that were given before coming first. */
  async answer(search, ask) {
    const known = this.#pages.get(keyOf(search));
    if (!known?.length) return ask(search);
    const [query, scope2, offset, limit, loose, filter2] = search;
    const end = Math.min(offset + limit, 2 ** 32 - 1);
    const results = await ask([query, scope2, 0, end, loose, filter2]);
    const byPath = new Map([...known, ...results.pages].map((page) => [page.path, page]));
    return { ...results, pages: [...byPath.values()].slice(offset, end) };
  }
};

// www/client/lazy/backend.ts
var MOST_FOR_A_CALL = 0.4;
var MOST_FOR_A_VISIT = 0.75;
var FETCH_AHEAD = 0.5;
var TYPING_MS = 300;
var IDLE_MS = 2e3;
var QUICK_PAGES = 5;
var NEED_THE_WHOLE = ["grep", "changes", "outline"];
var later = (work, ms) => Object(setTimeout(work, ms)).unref?.();
function languagesIn(filter2) {
  const start = filter2.findIndex((field, at) => field === "lang" && filter2[at - 1] === void 0);
  return start < 0 ? void 0 : filter2.slice(start + 1, filter2.indexOf(void 0, start));
}
function lazyBackend(parts) {
  const { engine, files, ledger, bytes, life } = parts;
  const shown = new Shown();
  let whole;
  let loading;
  let waiting = 0;
  let calls = 0;
  function fetchWhole() {
    loading ??= parts.loadWhole((progress) => waiting && parts.report(progress)).then(
      (backend) => {
        whole = backend;
        engine.close();
        if (life.signal.aborted) backend.close();
      },
      (thrown) => {
        loading = void 0;
        throw thrown;
      }
    );
    return early(loading);
  }
  async function waitForWhole(signal2) {
    if (signal2 && !loading) {
      await unlessAborted(new Promise((resolve) => setTimeout(resolve, TYPING_MS)), signal2);
    }
    waiting++;
    await unlessAborted(fetchWhole(), signal2).finally(() => waiting--);
  }
  function fetchAheadWhenIdle() {
    const before = ++calls;
    const savesData = Object(globalThis.navigator).connection?.saveData;
    if (savesData || ledger.spent < FETCH_AHEAD * bytes) return;
    later(() => calls === before && !life.signal.aborted && fetchWhole(), IDLE_MS);
  }
  async function lazily(method, args, signal2) {
    try {
      if (!whole && NEED_THE_WHOLE.includes(method)) await waitForWhole(signal2);
      while (!whole) {
        const answer = await engine.call(method, args, signal2);
        const lacks = Object(answer).lacks;
        if (!Array.isArray(lacks) || method === "filters") return { answer };
        const cost = files.cost(lacks);
        const isDear = cost > MOST_FOR_A_CALL * bytes || cost > 0 && ledger.spent + cost > MOST_FOR_A_VISIT * bytes;
        if (isDear || !lacks.length) await waitForWhole(signal2);
        else {
          const isSecondTry = Files.haveFailed(lacks);
          await files.fetch(lacks, signal2).catch(async (thrown) => {
            if (signal2?.aborted || life.signal.aborted) throw thrown;
            if (isSecondTry) return waitForWhole(signal2);
            await unlessAborted(parts.checkIndex(), signal2);
            throw thrown;
          });
        }
      }
    } catch (thrown) {
      if (life.signal.aborted) throw closed();
      if (signal2?.aborted) throw aborted(signal2);
      if (whole) return void 0;
      throw thrown;
    } finally {
      if (!whole) fetchAheadWhenIdle();
    }
    return void 0;
  }
  async function search(asked, signal2) {
    const [query, scope2, offset, limit, loose, filter2, quick] = asked;
    if (loose && !whole) await unlessAborted(parts.loadLanguages(languagesIn(filter2)), signal2);
    const most = quick ? Math.min(limit, QUICK_PAGES) : limit;
    const own = await lazily("search", [query, scope2, offset, most, loose, filter2, quick], signal2);
    if (!own) return shown.answer(asked, (args) => whole.call("search", args, signal2));
    shown.note(asked, own.answer);
    if (quick) ledger.rowsShown();
    return quick && own.answer.pages.length ? { ...own.answer, partial: true } : own.answer;
  }
  return {
    call: (async (method, args, signal2) => {
      if (method === "search") return search(args, signal2);
      const own = await lazily(method, args, signal2);
      return own ? own.answer : whole.call(method, args, signal2);
    }),
    rehearse() {
    },
    close() {
      life.abort();
      engine.close();
      whole?.close();
    }
  };
}

// www/client/lazy/visit.ts
var RECENT_FILES = 16;
function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "") ?? void 0;
  } catch {
    return void 0;
  }
}
function keep(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
  }
}
function freshUntil({ headers }) {
  const control = headers.get("cache-control") ?? "";
  const seconds = /no-cache|no-store/i.test(control) ? 0 : /\bmax-age=(\d+)/i.exec(control)?.[1];
  const sent = Date.parse(headers.get("date") ?? "") || Number.POSITIVE_INFINITY;
  return Math.min(sent, Date.now() - 1e3 * Number(headers.get("age"))) + 1e3 * Number(seconds ?? 0);
}
var startKey = (place) => `revfind-start ${place}`;
function recallStart(place) {
  const stored = recall(startKey(place));
  const [page] = performance.getEntriesByType("navigation");
  if (!(stored && stored.until > Date.now()) || Object(page).type === "reload") return void 0;
  return {
    bytes: Uint8Array.from(atob(stored.bytes), (byte) => byte.charCodeAt(0)),
    from: new URL(stored.from)
  };
}
function keepStart(place, { bytes, from }, { response }) {
  const until = response ? freshUntil(response) : 0;
  forgetStart(place);
  if (!(until > Date.now())) return;
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  keep(startKey(place), { bytes: btoa(text), from: String(from), until });
}
function forgetStart(place) {
  keep(startKey(place), null);
}
var Ledger = class {
  #key;
  #account;
  /** The files that this page has had, in order. */
  #arrived = [];
  /** @param index Tells this index from an earlier one at the same place. */
  constructor(place, index) {
    this.#key = `revfind-spent ${place}`;
    const known = recall(this.#key);
    this.#account = known?.index === index ? known : { index, spent: 0, cached: [], recent: [] };
  }
  get spent() {
    return this.#account.spent;
  }
  /** Whether a file has arrived before, so that the browser's cache has it. */
  has(name2) {
    return this.#account.cached.includes(name2);
  }
  spend(bytes) {
    this.#account.spent += bytes;
    keep(this.#key, this.#account);
  }
  arrived(file) {
    this.#arrived.push(file);
    if (!this.has(file.name)) this.#account.cached.push(file.name);
    keep(this.#key, this.#account);
  }
  /** The files that came last before the rows that were last shown. A reader often searches for the same again. */
  get recent() {
    return this.#account.recent;
  }
  rowsShown() {
    this.#account.recent = this.#arrived.slice(-RECENT_FILES);
    keep(this.#key, this.#account);
  }
};

// www/client/lazy/open.ts
var IDENTITY = SECTION + 16;
var READER = "revfind-lazy.wasm";
var OVERRUN_BYTES = 32e3;
function peek(place) {
  const cut = new AbortController();
  const reading = early(openPlace(place, cut.signal).then((stream) => new Reading(stream)));
  const lazyLength = early(reading.then((own) => own.lazyLength()));
  return {
    cut,
    lazyLength,
    /** All of the file, for an opening that `stop` ends. */
    async whole(stop) {
      stop.addEventListener("abort", () => cut.abort());
      return (await reading).rewound();
    },
    async start(length) {
      const own = await reading;
      const start = { bytes: await own.first(length), from: own.stream.place ?? place };
      cut.abort();
      keepStart(place, start, own.stream);
      return start;
    }
  };
}
async function openLazily(source, settings) {
  const place = placeOf("the source", source);
  if (!place || !sibling(place, "")) return openWhole(source, settings);
  const recalled = recallStart(place);
  const request = recalled ? void 0 : peek(place);
  const life = new AbortController();
  try {
    if (request && expects_default !== "lazy") {
      let isLazy = false;
      const index2 = await openWhole(source, settings, async (_, stop) => {
        isLazy = Boolean(await request.lazyLength);
        return isLazy ? Promise.reject() : request.whole(stop);
      }).catch((thrown) => isLazy ? void 0 : Promise.reject(thrown));
      if (index2) return index2;
    }
    const starting = early(startEngine(place, settings, life.signal));
    const start = await unlessAborted(
      naming(place, life.signal, async () => {
        const length = await request?.lazyLength;
        return length ? request?.start(length) : recalled;
      }),
      settings.signal
    );
    const opening = start && openOn(starting, place, start, Boolean(request), settings, life);
    const index = opening && await unlessAborted(opening, settings.signal);
    if (index) return index;
    life.abort();
    return await openWhole(
      source,
      settings,
      start ? void 0 : request && ((_, stop) => request.whole(stop))
    );
  } catch (thrown) {
    life.abort();
    request?.cut.abort();
    if (!settings.signal?.aborted) forgetStart(place);
    throw thrown;
  }
}
async function startEngine(place, { worker }, stop) {
  try {
    return await startBackend(
      early(readerModule(defaultPiece(READER, place), false, stop)),
      worker,
      stop
    );
  } catch (cause) {
    if (!stop.aborted) console.warn(`revfind: no lazy opening without ${READER}: ${reason(cause)}`);
    return void 0;
  }
}
async function receive(engine, start) {
  const [, , catalogue, { bytes }, { lang = [] }] = await Promise.all([
    engine.call("receive", [{ done: false, value: start }, false]),
    engine.call("files", []),
    engine.call("finish", []),
    engine.call("info", []),
    engine.call("filters", [])
  ]);
  return { engine, catalogue, bytes, lang };
}
async function openOn(starting, place, { bytes: start, from }, wasFetched, settings, life) {
  const stop = life.signal;
  const opening = starting.then(
    (engine2) => engine2 && naming(place, stop, () => receive(engine2, start))
  );
  const ledger = new Ledger(place, start.subarray(0, IDENTITY).join());
  if (wasFetched) ledger.spend(start.length + OVERRUN_BYTES);
  const files = new Files(
    from,
    ledger,
    async (...file) => (await opening)?.engine.call("supply", file)
  );
  stop.addEventListener("abort", () => files.close());
  if (!wasFetched) early(files.fetch(ledger.recent, void 0));
  const opened = await opening;
  if (!opened) return void 0;
  const { engine, catalogue, bytes, lang } = opened;
  const loadLanguages = languageLoader(engine, settings.languages, from, stop);
  async function request(place2, stop2, length) {
    const reading = new Reading(await openPlace(place2, stop2));
    return reading.expect(start.subarray(0, length)).catch((thrown) => {
      forgetStart(place2);
      throw thrown;
    });
  }
  const backend = lazyBackend({
    engine,
    files,
    ledger,
    bytes,
    loadLanguages: (tags) => loadLanguages(lang.filter((tag) => tags?.includes(tag) ?? true)),
    async loadWhole(onProgress) {
      const { backend: backend2 } = await loadWhole(
        place,
        { ...settings, onProgress, signal: stop },
        request
      );
      ledger.spend(bytes);
      return backend2;
    },
    report: (progress) => settings.onProgress?.(progress),
    async checkIndex() {
      const cut = new AbortController();
      distrust(place, stop);
      try {
        await naming(place, stop, () => request(place, cut.signal, IDENTITY));
      } catch (thrown) {
        if (Object(thrown).code === "DAMAGED") throw thrown;
      } finally {
        cut.abort();
      }
    },
    life
  });
  settings.onProgress?.({ loaded: start.length, total: start.length });
  return indexOn({ backend, ...catalogue, matcher: matcherLoader(settings.regex, from, stop) });
}

// www/client/open.ts
async function open(source, options2) {
  const { signal: signal2, onProgress, worker, memory, wasm, languages, regex, lazy, searchOnly } = options(options2);
  if (signal(signal2)?.aborted) throw aborted(signal2);
  if (onProgress != null && typeof onProgress !== "function") {
    throw badArgument("onProgress", "a function", onProgress);
  }
  if (memory != null && memory !== "fast" && memory !== "compact") {
    throw badArgument("memory", '"fast" or "compact"', memory);
  }
  const useWorker = flag("worker", worker, typeof document !== "undefined");
  const files = { wasm, languages, regex };
  const settings = { ...files, signal: signal2, onProgress, worker: useWorker, memory, lazy, searchOnly };
  return (flag("lazy", lazy) ? openLazily : openWhole)(source, settings);
}
export {
  RevfindError,
  open
};
