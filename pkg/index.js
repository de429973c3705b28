// www/client/error.ts
var RevfindError = class extends Error {
  constructor(code, message, options2) {
    super(message, options2);
    this.code = code;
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
function signal(value) {
  if (value == null) return void 0;
  if (typeof value.addEventListener === "function" && "aborted" in value) return value;
  throw badArgument("signal", "an AbortSignal", value);
}

// www/client/protocol.ts
var WORKER_NAME = "revfind-worker";
var REHEARSE = "rehearse";

// pkg/glue/reader.js
async function instantiate(compiled2) {
  function count2(length, exact, version, path) {
    const val3 = +length;
    const val4 = +exact;
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = isLikeNone(version) ? 0 : passStringToWasm0(version, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(path) ? 0 : passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.count(val3, val4, ptr0, len0, ptr1, len1);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0];
  }
  function files() {
    const ret = wasm.files();
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function finish() {
    const ret = wasm.finish();
    if (ret[1]) {
      throw takeFromExternrefTable0(ret[0]);
    }
  }
  function history(length, exact, path) {
    const val2 = +length;
    const val3 = +exact;
    var ptr0 = isLikeNone(path) ? 0 : passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    var len0 = WASM_VECTOR_LEN;
    const ret = wasm.history(val2, val3, ptr0, len0);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v4 = getArrayF64FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 8, 8);
    return v4;
  }
  function info() {
    const ret = wasm.info();
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function latest() {
    let deferred2_0;
    let deferred2_1;
    try {
      const ret = wasm.latest();
      var ptr1 = ret[0];
      var len1 = ret[1];
      if (ret[3]) {
        ptr1 = 0;
        len1 = 0;
        throw takeFromExternrefTable0(ret[2]);
      }
      deferred2_0 = ptr1;
      deferred2_1 = len1;
      return getStringFromWasm0(ptr1, len1);
    } finally {
      wasm.__wbindgen_free(deferred2_0, deferred2_1, 1);
    }
  }
  function locate(length, exact, version, path, offset, limit) {
    const val3 = +length;
    const val4 = +exact;
    const val5 = +offset;
    const val6 = +limit;
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = isLikeNone(version) ? 0 : passStringToWasm0(version, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(path) ? 0 : passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.locate(val3, val4, ptr0, len0, ptr1, len1, val5, val6);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function offsets(length) {
    const ret = wasm.offsets(length);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    var v1 = getArrayU32FromWasm0(ret[0], ret[1]).slice();
    wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
    return v1;
  }
  function pages(version) {
    var ptr0 = isLikeNone(version) ? 0 : passStringToWasm0(version, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    var len0 = WASM_VECTOR_LEN;
    const ret = wasm.pages(ptr0, len0);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function pattern_buffer(capacity) {
    const ret = wasm.pattern_buffer(capacity);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0] >>> 0;
  }
  function receive(step, compact) {
    const ret = wasm.receive(step, compact);
    if (ret[3]) {
      throw takeFromExternrefTable0(ret[2]);
    }
    return ret[0] === 0 ? void 0 : ret[1];
  }
  function revisions(path) {
    const ptr0 = passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.revisions(ptr0, len0);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function search(length, exact, version, path, offset, limit) {
    const val3 = +length;
    const val4 = +exact;
    const val5 = +offset;
    const val6 = +limit;
    let ptr0, len0, ptr1, len1;
    try {
      ptr0 = isLikeNone(version) ? 0 : passStringToWasm0(version, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(path) ? 0 : passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.search(val3, val4, ptr0, len0, ptr1, len1, val5, val6);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function start() {
    wasm.start();
  }
  function take_foreign_head() {
    const ret = wasm.take_foreign_head();
    let v1;
    if (ret[0] !== 0) {
      v1 = getArrayU8FromWasm0(ret[0], ret[1]).slice();
      wasm.__wbindgen_free(ret[0], ret[1] * 1, 1);
    }
    return v1;
  }
  function text(path, version) {
    let deferred4_0;
    let deferred4_1;
    try {
      let ptr0, len0, ptr1, len1;
      try {
        ptr0 = passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len0 = WASM_VECTOR_LEN;
        ptr1 = isLikeNone(version) ? 0 : passStringToWasm0(version, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len1 = WASM_VECTOR_LEN;
      } catch (e) {
        if (ptr1) {
          wasm.__wbindgen_free(ptr1, len1 * 1, 1);
        }
        if (ptr0) {
          wasm.__wbindgen_free(ptr0, len0 * 1, 1);
        }
        throw e;
      }
      const ret = wasm.text(ptr0, len0, ptr1, len1);
      var ptr3 = ret[0];
      var len3 = ret[1];
      if (ret[3]) {
        ptr3 = 0;
        len3 = 0;
        throw takeFromExternrefTable0(ret[2]);
      }
      deferred4_0 = ptr3;
      deferred4_1 = len3;
      return getStringFromWasm0(ptr3, len3);
    } finally {
      wasm.__wbindgen_free(deferred4_0, deferred4_1, 1);
    }
  }
  function versions() {
    const ret = wasm.versions();
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return takeFromExternrefTable0(ret[0]);
  }
  function __wbg_get_imports() {
    const import0 = {
      __proto__: null,
      __wbg_Error_208446807d0d1e30: function(arg0, arg1) {
        const ret = Error(getStringFromWasm0(arg0, arg1));
        return ret;
      },
      __wbg___wbindgen_throw_4c88d8bf264fd984: function(arg0, arg1) {
        throw new Error(getStringFromWasm0(arg0, arg1));
      },
      __wbg_get_done_3bf2b4a34e149301: function(arg0) {
        const ret = arg0.done;
        return isLikeNone(ret) ? 16777215 : ret ? 1 : 0;
      },
      __wbg_get_value_9454480da7066d61: function(arg0) {
        const ret = arg0.value;
        return ret;
      },
      __wbg_length_186163212ffe79c3: function(arg0) {
        const ret = arg0.length;
        return ret;
      },
      __wbg_new_37eb45aaf5eeb820: function() {
        const ret = new Array();
        return ret;
      },
      __wbg_new_787b9fb330d55d78: function(arg0, arg1) {
        const ret = new Error(getStringFromWasm0(arg0, arg1));
        return ret;
      },
      __wbg_new_cd4348290afae586: function() {
        const ret = new Object();
        return ret;
      },
      __wbg_prototypesetcall_13162965d1fe7aa3: function(arg0, arg1, arg2) {
        Uint8Array.prototype.set.call(getArrayU8FromWasm0(arg0, arg1), arg2);
      },
      __wbg_set_2793479888329cb6: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = Reflect.set(arg0, arg1, arg2);
          return ret;
        }, arguments);
      },
      __wbg_set_d2d33b52458e984a: function(arg0, arg1, arg2) {
        arg0[arg1 >>> 0] = arg2;
      },
      __wbg_set_e4b9a833d288759a: function(arg0, arg1, arg2) {
        arg0[arg1] = arg2;
      },
      __wbg_subarray_58f388a9247ac0bb: function(arg0, arg1, arg2) {
        const ret = arg0.subarray(arg1 >>> 0, arg2 >>> 0);
        return ret;
      },
      __wbindgen_generic_0000000000000001: function(arg0) {
        const ret = arg0;
        return ret;
      },
      __wbindgen_generic_0000000000000002: function(arg0, arg1) {
        const ret = getStringFromWasm0(arg0, arg1);
        return ret;
      },
      __wbindgen_generic_0000000000000003: function(arg0) {
        const ret = BigInt.asUintN(64, arg0);
        return ret;
      },
      __wbindgen_init_externref_table: function() {
        const table = wasm.__wbindgen_externrefs;
        table.set(0, void 0);
        table.set(1024, void 0);
        table.set(1025, null);
        table.set(1026, true);
        table.set(1027, false);
      }
    };
    return {
      __proto__: null,
      "./reader_bg.js": import0
    };
  }
  function addToExternrefTable0(obj) {
    const idx = wasm.__externref_table_alloc();
    wasm.__wbindgen_externrefs.set(idx, obj);
    return idx;
  }
  function getArrayF64FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getFloat64ArrayMemory0().subarray(ptr / 8, ptr / 8 + len);
  }
  function getArrayU32FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getUint32ArrayMemory0().subarray(ptr / 4, ptr / 4 + len);
  }
  function getArrayU8FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getUint8ArrayMemory0().subarray(ptr / 1, ptr / 1 + len);
  }
  let cachedFloat64ArrayMemory0 = null;
  function getFloat64ArrayMemory0() {
    if (cachedFloat64ArrayMemory0 === null || cachedFloat64ArrayMemory0.byteLength === 0) {
      cachedFloat64ArrayMemory0 = new Float64Array(wasm.memory.buffer);
    }
    return cachedFloat64ArrayMemory0;
  }
  function getStringFromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return decodeText(getUint8ArrayMemory0().subarray(ptr, ptr + len));
  }
  let cachedUint32ArrayMemory0 = null;
  function getUint32ArrayMemory0() {
    if (cachedUint32ArrayMemory0 === null || cachedUint32ArrayMemory0.byteLength === 0) {
      cachedUint32ArrayMemory0 = new Uint32Array(wasm.memory.buffer);
    }
    return cachedUint32ArrayMemory0;
  }
  let cachedUint8ArrayMemory0 = null;
  function getUint8ArrayMemory0() {
    if (cachedUint8ArrayMemory0 === null || cachedUint8ArrayMemory0.byteLength === 0) {
      cachedUint8ArrayMemory0 = new Uint8Array(wasm.memory.buffer);
    }
    return cachedUint8ArrayMemory0;
  }
  function handleError(f, args) {
    try {
      return f.apply(this, args);
    } catch (e) {
      const idx = addToExternrefTable0(e);
      wasm.__wbindgen_exn_store(idx);
    }
  }
  function isLikeNone(x) {
    return x === void 0 || x === null;
  }
  function passStringToWasm0(arg, malloc, realloc) {
    if (realloc === void 0) {
      const buf = cachedTextEncoder.encode(arg);
      const ptr2 = malloc(buf.length, 1) >>> 0;
      getUint8ArrayMemory0().subarray(ptr2, ptr2 + buf.length).set(buf);
      WASM_VECTOR_LEN = buf.length;
      return ptr2;
    }
    let len = arg.length;
    let ptr = malloc(len, 1) >>> 0;
    const mem = getUint8ArrayMemory0();
    let offset = 0;
    for (; offset < len; offset++) {
      const code = arg.charCodeAt(offset);
      if (code > 127) break;
      mem[ptr + offset] = code;
    }
    if (offset !== len) {
      if (offset !== 0) {
        arg = arg.slice(offset);
      }
      ptr = realloc(ptr, len, len = offset + arg.length * 3, 1) >>> 0;
      const view = getUint8ArrayMemory0().subarray(ptr + offset, ptr + len);
      const ret = cachedTextEncoder.encodeInto(arg, view);
      offset += ret.written;
      ptr = realloc(ptr, len, offset, 1) >>> 0;
    }
    WASM_VECTOR_LEN = offset;
    return ptr;
  }
  function takeFromExternrefTable0(idx) {
    const value = wasm.__wbindgen_externrefs.get(idx);
    wasm.__externref_table_dealloc(idx);
    return value;
  }
  let cachedTextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
  cachedTextDecoder.decode();
  const MAX_SAFARI_DECODE_BYTES = 2146435072;
  let numBytesDecoded = 0;
  function decodeText(bytes) {
    numBytesDecoded += bytes.length;
    if (numBytesDecoded >= MAX_SAFARI_DECODE_BYTES) {
      cachedTextDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
      cachedTextDecoder.decode();
      numBytesDecoded = bytes.length;
    }
    return cachedTextDecoder.decode(bytes);
  }
  const cachedTextEncoder = new TextEncoder();
  if (!("encodeInto" in cachedTextEncoder)) {
    cachedTextEncoder.encodeInto = function(arg, view) {
      const buf = cachedTextEncoder.encode(arg);
      view.set(buf);
      return {
        read: arg.length,
        written: buf.length
      };
    };
  }
  let WASM_VECTOR_LEN = 0;
  let wasmModule;
  let wasmInstance;
  let wasm;
  function __wbg_finalize_init(instance2, module) {
    wasmInstance = instance2;
    wasm = instance2.exports;
    wasmModule = module;
    cachedFloat64ArrayMemory0 = null;
    cachedUint32ArrayMemory0 = null;
    cachedUint8ArrayMemory0 = null;
    wasm.__wbindgen_start();
    return wasm;
  }
  const instance = await WebAssembly.instantiate(compiled2, __wbg_get_imports());
  const { memory } = __wbg_finalize_init(instance, compiled2);
  return { memory, count: count2, files, finish, history, info, latest, locate, offsets, pages, pattern_buffer, receive, revisions, search, start, take_foreign_head, text, versions };
}

// www/client/engine.ts
var USUAL_PATTERN_BYTES = 4096;
var SHORT_PATTERN = 32;
var encoder = /* @__PURE__ */ new TextEncoder();
function patternWriter(wasm) {
  let capacity = USUAL_PATTERN_BYTES;
  let address = wasm.pattern_buffer(capacity);
  let buffer = new Uint8Array();
  function view() {
    if (buffer.length !== capacity) buffer = new Uint8Array(wasm.memory.buffer, address, capacity);
    return buffer;
  }
  function bytes(pattern) {
    if (pattern.length > capacity) {
      address = wasm.pattern_buffer(pattern.length);
      capacity = pattern.length;
    }
    view().set(pattern);
    return pattern.length;
  }
  function ascii(pattern) {
    const target = view();
    if (pattern.length > SHORT_PATTERN) {
      const { read, written } = encoder.encodeInto(pattern, target);
      return read === pattern.length && written === read;
    }
    let seen = 0;
    for (let at = 0; at < pattern.length; at++) {
      const unit = pattern.charCodeAt(at);
      target[at] = unit;
      seen |= unit;
    }
    return seen < 128;
  }
  function text(pattern, normalise) {
    if (ascii(pattern)) return pattern.length;
    wellFormed("the pattern", pattern);
    const normal = normalise ? pattern.normalize() : pattern;
    const { read, written } = encoder.encodeInto(normal, view());
    return read === normal.length ? written : bytes(encoder.encode(normal));
  }
  return { bytes, text };
}
function operationsOf(wasm) {
  const write = patternWriter(wasm);
  let files = [];
  let raw = false;
  const put = (pattern, exact) => write.text(pattern, !(raw && exact));
  return {
    /** Takes the next piece of the head or of a part. Gives the file's length once it is known. */
    receive: (step, compact) => wasm.receive(step, compact),
    /** After the head: its bytes, if only the reader with every engine can open it. */
    takeForeignHead: () => wasm.take_foreign_head(),
    /** After the head: the files to receive next, in order. */
    files() {
      files = wasm.files();
      return files;
    },
    /** After the last file. */
    finish() {
      wasm.finish();
      raw = wasm.info().raw;
      return { versions: wasm.versions(), latest: wasm.latest() };
    },
    count: (pattern, { exact, version, path }) => wasm.count(put(pattern, exact), exact, version, path),
    locate: (pattern, { exact, version, path }, offset, limit) => wasm.locate(put(pattern, exact), exact, version, path, offset, limit),
    history: (pattern, { exact, path }) => Array.from(wasm.history(put(pattern, exact), exact, path)),
    search: (query, { exact, version, path }, offset, limit) => wasm.search(put(query, exact), exact, version, path, offset, limit),
    offsets: (pattern) => wasm.offsets(typeof pattern === "string" ? write.text(pattern, false) : write.bytes(pattern)),
    text: (path, version) => wasm.text(path, version),
    pages: (version) => wasm.pages(version),
    revisions: (path) => wasm.revisions(path),
    info: () => ({
      ...wasm.info(),
      files: files.map((file) => file.name),
      memory: wasm.memory.buffer.byteLength
    })
  };
}
function stopped(cause) {
  const message = `the wasm reader stopped (${reason(cause)}); it may have run out of memory, or be of another release than the script`;
  return new RevfindError("WASM_FAILED", message, { cause });
}
async function createEngine(module) {
  let operations;
  try {
    operations = operationsOf(await instantiate(module));
  } catch (cause) {
    throw stopped(cause);
  }
  let fault;
  return (method, args) => {
    if (fault) throw fault;
    try {
      return Reflect.apply(operations[method], void 0, args);
    } catch (thrown) {
      const { code, message } = thrown;
      if (typeof code === "string") throw new RevfindError(code, message);
      fault = stopped(thrown);
      throw fault;
    }
  };
}

// www/client/rehearse.ts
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
    const { pages } = await index.search("a");
    const words = pages.flatMap(({ snippets }) => snippets[0]?.text.match(/[^\s"“”„]+/g) ?? []);
    for (let slice = 0, turn = 0; slice < SLICES && words.length; slice++) {
      await pause();
      for (const end = performance.now() + SLICE_MS; performance.now() < end; turn++) {
        const phrase = words.slice(turn % words.length).slice(0, 4).join(" ");
        await index.search([...phrase].slice(0, 1 + 7 * turn % LONGEST_QUERY).join(""));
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
  const url = workerUrl();
  if (url.origin !== location.origin) {
    const script = new Blob([`import ${JSON.stringify(url)}`], { type: "text/javascript" });
    wrapper ??= URL.createObjectURL(script);
  }
  return new Worker(wrapper ?? url, { type: "module", name: WORKER_NAME });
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
  const pieces = [];
  for (let step = await read(); !step.done; step = await read()) pieces.push(step.value);
  return WebAssembly.compile(await new Blob(pieces).arrayBuffer());
}
async function isForbidden() {
  try {
    await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
    return false;
  } catch {
    return true;
  }
}

// www/client/load.ts
var PARTS_AHEAD = 3;
function early(promise) {
  promise.catch(() => {
  });
  return promise;
}
async function load2(source, { start, compact, report, stop }) {
  const asked = placeOf("the source", source);
  const url = kindOf(source) === "Response" && source.url;
  const place = url ? new URL(url) : asked;
  let starting = start(false);
  let loaded = 0;
  let total;
  async function on(file, work) {
    try {
      return await work();
    } catch (thrown) {
      if (!(thrown instanceof RevfindError) || !file) throw thrown;
      distrust(file, stop);
      const message = `cannot open ${label(file)}: ${thrown.message}`;
      throw new RevfindError(thrown.code, message, { cause: thrown.cause });
    }
  }
  async function receive(opening2, from) {
    const stream = await on(from, () => opening2);
    const backend2 = await starting;
    return on(from, async () => {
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
  const opening = async () => asked ? openPlace(asked, stop) : openValue("the source", source, stop);
  let [head, backend] = await Promise.all([receive(opening(), place), starting]);
  const foreign = await backend.call("takeForeignHead", []);
  if (foreign) {
    backend.close();
    starting = start(true);
    backend = await starting;
    await on(place, async () => {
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
      await receive(requests.shift(), part);
    }
  } catch (thrown) {
    distrust(place, stop);
    throw thrown;
  }
  const catalogue = await on(place, () => backend.call("finish", []));
  report({ loaded, total });
  return { backend, ...catalogue };
}
function noPlaceForParts(count2) {
  const message = `this is only the head of a split index, and its ${count2} part files cannot be found from bytes alone; open it by URL or path, or build one file with -o`;
  throw new RevfindError("MISSING_PART", message);
}

// www/client/open.ts
var DEFAULT_HITS = 1e3;
var DEFAULT_PAGES = 10;
async function open(source, options2) {
  const { signal: signal2, onProgress, worker, memory, wasm } = options(options2);
  if (signal(signal2)?.aborted) throw aborted(signal2);
  if (onProgress != null && typeof onProgress !== "function") {
    throw badArgument("onProgress", "a function", onProgress);
  }
  if (memory != null && memory !== "fast" && memory !== "compact") {
    throw badArgument("memory", '"fast" or "compact"', memory);
  }
  const useWorker = flag("worker", worker, typeof document !== "undefined");
  const failure = new AbortController();
  const stop = failure.signal;
  const compact = memory === "compact";
  const start = (again) => {
    const module = readerModule(again ? void 0 : wasm, again || compact, stop);
    return early(startBackend(early(module), useWorker, stop));
  };
  try {
    const loading = load2(source, {
      start,
      compact,
      report: (progress) => stop.aborted || onProgress?.(progress),
      stop
    });
    const { backend, versions, latest } = await unlessAborted(loading, signal2);
    const index = indexOn(backend, versions, latest);
    if (!compact) backend.rehearse(index);
    return index;
  } catch (thrown) {
    failure.abort();
    throw thrown;
  }
}
function indexOn({ call, close }, versions, latest) {
  return {
    versions,
    latest,
    count: async (pattern, scope2) => call("count", [string("the pattern", pattern), scope(scope2)]),
    history: async (pattern, scope2) => call("history", [string("the pattern", pattern), scope(scope2)]),
    async locate(pattern, options2) {
      const text = string("the pattern", pattern);
      return call("locate", [text, scope(options2), ...paging(options2, DEFAULT_HITS)]);
    },
    async search(query, options2) {
      const text = string("the query", query);
      const paging2 = paging(options2, DEFAULT_PAGES);
      return call("search", [text, scope(options2), ...paging2], signal(options2?.signal));
    },
    async offsets(pattern) {
      if (typeof pattern === "string" || isBytes(pattern)) return call("offsets", [pattern]);
      throw badArgument("the pattern", "a string or a Uint8Array", pattern);
    },
    text: async (path, version) => call("text", [name("path", path), optionalName("version", version)]),
    pages: async (version) => call("pages", [optionalName("version", version)]),
    revisions: async (path) => call("revisions", [name("path", path)]),
    info: async () => call("info", []),
    close
  };
}
export {
  RevfindError,
  open
};
