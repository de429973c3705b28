#!/usr/bin/env node

// www/node/cli.ts
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";

// www/client/error.ts
var BRAND = /* @__PURE__ */ Symbol.for("RevfindError");
var RevfindError = class extends Error {
  /** The worker's file and the lazy script have copies of this class, whose errors count too. */
  static [Symbol.hasInstance](value) {
    return BRAND in Object(value);
  }
  constructor(code2, message, options) {
    super(message, options);
    this.code = code2;
    Object.defineProperty(this, BRAND, {});
    this.name = code2 === "ABORTED" ? "AbortError" : "RevfindError";
  }
};
function reason(thrown) {
  if (!(thrown instanceof Error)) return String(thrown);
  return thrown.cause instanceof Error ? `${thrown.message}: ${thrown.cause.message}` : thrown.message;
}

// www/builder/convert.ts
function failure(thrown) {
  if (thrown instanceof RevfindError) return thrown;
  if (thrown instanceof Error && "code" in thrown && !("syscall" in thrown)) {
    return new RevfindError(thrown.code, thrown.message);
  }
  const message = thrown instanceof WebAssembly.RuntimeError ? `the wasm module stopped (${thrown.message}), most likely for lack of memory` : `the wasm module cannot run: ${reason(thrown)}`;
  return new RevfindError("WASM_FAILED", message, { cause: thrown });
}

// www/node/builder.ts
import { readFile } from "node:fs/promises";

// pkg/glue/builder.js
async function instantiate(compiled2) {
  class Folder {
    __destroy_into_raw() {
      const ptr = this.__wbg_ptr;
      this.__wbg_ptr = 0;
      FolderFinalization.unregister(this);
      return ptr;
    }
    free() {
      const ptr = this.__destroy_into_raw();
      wasm.__wbg_folder_free(ptr, 0);
    }
    /**
     * Adds a file.
     * @param {string} path
     * @param {Uint8Array | number[]} bytes
     */
    add(path, bytes) {
      let ptr0, len0, ptr1, len1;
      try {
        ptr0 = passStringToWasm0(path, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len0 = WASM_VECTOR_LEN;
        ptr1 = passArray8ToWasm0(bytes, wasm.__wbindgen_malloc);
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
      wasm.folder_add(this.__wbg_ptr, ptr0, len0, ptr1, len1);
    }
    /**
     * Builds its index, as `revfind build` would with no flags.
     * @param {Function} on_progress
     * @returns {Product}
     */
    build(on_progress) {
      const ret = wasm.folder_build(this.__wbg_ptr, on_progress);
      if (ret[2]) {
        throw takeFromExternrefTable0(ret[1]);
      }
      return Product.__wrap(ret[0]);
    }
    /**
     * An empty folder.
     */
    constructor() {
      const ret = wasm.folder_new();
      this.__wbg_ptr = ret;
      FolderFinalization.register(this, this.__wbg_ptr, this);
      return this;
    }
  }
  if (Symbol.dispose) Folder.prototype[Symbol.dispose] = Folder.prototype.free;
  class Product {
    static __wrap(ptr) {
      const obj = Object.create(Product.prototype);
      obj.__wbg_ptr = ptr;
      ProductFinalization.register(obj, obj.__wbg_ptr, obj);
      return obj;
    }
    __destroy_into_raw() {
      const ptr = this.__wbg_ptr;
      this.__wbg_ptr = 0;
      ProductFinalization.unregister(this);
      return ptr;
    }
    free() {
      const ptr = this.__destroy_into_raw();
      wasm.__wbg_product_free(ptr, 0);
    }
    /**
     * The index, unless it went to the disk. Then this is empty.
     * @returns {Uint8Array}
     */
    get bytes() {
      const ret = wasm.__wbg_get_product_bytes(this.__wbg_ptr);
      return ret;
    }
    /**
     * The account of the build, as JSON.
     * @returns {string}
     */
    get summary() {
      let deferred1_0;
      let deferred1_1;
      try {
        const ret = wasm.__wbg_get_product_summary(this.__wbg_ptr);
        deferred1_0 = ret[0];
        deferred1_1 = ret[1];
        return getStringFromWasm0(ret[0], ret[1]);
      } finally {
        wasm.__wbindgen_free(deferred1_0, deferred1_1, 1);
      }
    }
  }
  if (Symbol.dispose) Product.prototype[Symbol.dispose] = Product.prototype.free;
  class Reply {
    static __wrap(ptr) {
      const obj = Object.create(Reply.prototype);
      obj.__wbg_ptr = ptr;
      ReplyFinalization.register(obj, obj.__wbg_ptr, obj);
      return obj;
    }
    __destroy_into_raw() {
      const ptr = this.__wbg_ptr;
      this.__wbg_ptr = 0;
      ReplyFinalization.unregister(this);
      return ptr;
    }
    free() {
      const ptr = this.__destroy_into_raw();
      wasm.__wbg_reply_free(ptr, 0);
    }
    /**
     * @returns {Uint8Array}
     */
    get body() {
      const ret = wasm.__wbg_get_reply_body(this.__wbg_ptr);
      return ret;
    }
    /**
     * Names and values in turn.
     * @returns {string[]}
     */
    get headers() {
      const ret = wasm.__wbg_get_reply_headers(this.__wbg_ptr);
      var v1 = getArrayJsValueFromWasm0(ret[0], ret[1]);
      wasm.__wbindgen_free(ret[0], ret[1] * 4, 4);
      return v1;
    }
    /**
     * @returns {number}
     */
    get status() {
      const ret = wasm.__wbg_get_reply_status(this.__wbg_ptr);
      return ret;
    }
  }
  if (Symbol.dispose) Reply.prototype[Symbol.dispose] = Reply.prototype.free;
  class Server {
    static __wrap(ptr) {
      const obj = Object.create(Server.prototype);
      obj.__wbg_ptr = ptr;
      ServerFinalization.register(obj, obj.__wbg_ptr, obj);
      return obj;
    }
    __destroy_into_raw() {
      const ptr = this.__wbg_ptr;
      this.__wbg_ptr = 0;
      ServerFinalization.unregister(this);
      return ptr;
    }
    free() {
      const ptr = this.__destroy_into_raw();
      wasm.__wbg_server_free(ptr, 0);
    }
    /**
     * Says that no port could be had, and gives the exit status.
     * @param {string} cause
     * @returns {number}
     */
    cannotListen(cause2) {
      const ptr0 = passStringToWasm0(cause2, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      const len0 = WASM_VECTOR_LEN;
      const ret = wasm.server_cannotListen(this.__wbg_ptr, ptr0, len0);
      return ret;
    }
    /**
     * Prints the address.
     * @param {number} port
     */
    listening(port) {
      wasm.server_listening(this.__wbg_ptr, port);
    }
    /**
     * The ports to try, in turn.
     * @returns {Uint16Array}
     */
    ports() {
      const ret = wasm.server_ports(this.__wbg_ptr);
      var v1 = getArrayU16FromWasm0(ret[0], ret[1]).slice();
      wasm.__wbindgen_free(ret[0], ret[1] * 2, 2);
      return v1;
    }
    /**
     * Answers a request. `host` and `cached` are its `Host` and `If-None-Match` headers.
     * @param {string} method
     * @param {string} target
     * @param {string} host
     * @param {string} cached
     * @returns {Reply}
     */
    respond(method, target, host, cached) {
      let ptr0, len0, ptr1, len1, ptr2, len2, ptr3, len3;
      try {
        ptr0 = passStringToWasm0(method, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len0 = WASM_VECTOR_LEN;
        ptr1 = passStringToWasm0(target, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len1 = WASM_VECTOR_LEN;
        ptr2 = passStringToWasm0(host, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len2 = WASM_VECTOR_LEN;
        ptr3 = passStringToWasm0(cached, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        len3 = WASM_VECTOR_LEN;
      } catch (e) {
        if (ptr3) {
          wasm.__wbindgen_free(ptr3, len3 * 1, 1);
        }
        if (ptr2) {
          wasm.__wbindgen_free(ptr2, len2 * 1, 1);
        }
        if (ptr1) {
          wasm.__wbindgen_free(ptr1, len1 * 1, 1);
        }
        if (ptr0) {
          wasm.__wbindgen_free(ptr0, len0 * 1, 1);
        }
        throw e;
      }
      const ret = wasm.server_respond(this.__wbg_ptr, ptr0, len0, ptr1, len1, ptr2, len2, ptr3, len3);
      return Reply.__wrap(ret);
    }
  }
  if (Symbol.dispose) Server.prototype[Symbol.dispose] = Server.prototype.free;
  function build(host, source, choices, file, dir, inject, on_progress) {
    const val4 = +inject;
    let ptr0, len0, ptr1, len1, ptr2, len2;
    try {
      ptr0 = passStringToWasm0(choices, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len0 = WASM_VECTOR_LEN;
      ptr1 = isLikeNone(file) ? 0 : passStringToWasm0(file, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len1 = WASM_VECTOR_LEN;
      ptr2 = isLikeNone(dir) ? 0 : passStringToWasm0(dir, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
      len2 = WASM_VECTOR_LEN;
    } catch (e) {
      if (ptr2) {
        wasm.__wbindgen_free(ptr2, len2 * 1, 1);
      }
      if (ptr1) {
        wasm.__wbindgen_free(ptr1, len1 * 1, 1);
      }
      if (ptr0) {
        wasm.__wbindgen_free(ptr0, len0 * 1, 1);
      }
      throw e;
    }
    const ret = wasm.build(host, source, ptr0, len0, ptr1, len1, ptr2, len2, val4, on_progress);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return Product.__wrap(ret[0]);
  }
  function run2(host, words) {
    const ptr0 = passArrayJsValueToWasm0(words, wasm.__wbindgen_malloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.run(host, ptr0, len0);
    return ret;
  }
  function start() {
    wasm.start();
  }
  function uninject(host, site, follow_symlinks) {
    const val2 = +follow_symlinks;
    const ptr0 = passStringToWasm0(site, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
    const len0 = WASM_VECTOR_LEN;
    const ret = wasm.uninject(host, ptr0, len0, val2);
    if (ret[2]) {
      throw takeFromExternrefTable0(ret[1]);
    }
    return ret[0];
  }
  function __wbg_get_imports() {
    const import0 = {
      __proto__: null,
      __wbg_Error_208446807d0d1e30: function(arg0, arg1) {
        const ret = Error(getStringFromWasm0(arg0, arg1));
        return ret;
      },
      __wbg_Number_ff192a72a0dcdf6d: function(arg0) {
        const ret = Number(arg0);
        return ret;
      },
      __wbg_String_8564e559799eccda: function(arg0, arg1) {
        const ret = String(arg1);
        const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        const len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbg___wbindgen_bigint_get_as_i64_11da4b52cd0aedef: function(arg0, arg1) {
        const v = arg1;
        const ret = typeof v === "bigint" ? v : void 0;
        getDataViewMemory0().setBigInt64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? BigInt(0) : ret, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
      },
      __wbg___wbindgen_boolean_get_4f1baf9a00be3c74: function(arg0) {
        const v = arg0;
        const ret = typeof v === "boolean" ? v : void 0;
        return isLikeNone(ret) ? 16777215 : ret ? 1 : 0;
      },
      __wbg___wbindgen_debug_string_f249a2a76caa9a55: function(arg0, arg1) {
        const ret = debugString(arg1);
        const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        const len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbg___wbindgen_in_3f58a9d3b3a7eed2: function(arg0, arg1) {
        const ret = arg0 in arg1;
        return ret;
      },
      __wbg___wbindgen_is_bigint_5fa10641e039d3ef: function(arg0) {
        const ret = typeof arg0 === "bigint";
        return ret;
      },
      __wbg___wbindgen_is_function_741ff2bb612836f5: function(arg0) {
        const ret = typeof arg0 === "function";
        return ret;
      },
      __wbg___wbindgen_is_object_8b968c3ab8e96595: function(arg0) {
        const val = arg0;
        const ret = typeof val === "object" && val !== null;
        return ret;
      },
      __wbg___wbindgen_is_string_fc456fee5d3317de: function(arg0) {
        const ret = typeof arg0 === "string";
        return ret;
      },
      __wbg___wbindgen_is_undefined_be5b34249ff1fc15: function(arg0) {
        const ret = arg0 === void 0;
        return ret;
      },
      __wbg___wbindgen_jsval_eq_38d7bfbe4cc84039: function(arg0, arg1) {
        const ret = arg0 === arg1;
        return ret;
      },
      __wbg___wbindgen_jsval_loose_eq_b2f214e2e4b30e36: function(arg0, arg1) {
        const ret = arg0 == arg1;
        return ret;
      },
      __wbg___wbindgen_number_get_934b640d0889af78: function(arg0, arg1) {
        const obj = arg1;
        const ret = typeof obj === "number" ? obj : void 0;
        getDataViewMemory0().setFloat64((arg0 >>> 0) + 8 * 1, isLikeNone(ret) ? 0 : ret, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, !isLikeNone(ret), true);
      },
      __wbg___wbindgen_string_get_7ce8eee7fd327545: function(arg0, arg1) {
        const obj = arg1;
        const ret = typeof obj === "string" ? obj : void 0;
        var ptr1 = isLikeNone(ret) ? 0 : passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        var len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbg___wbindgen_throw_4c88d8bf264fd984: function(arg0, arg1) {
        throw new Error(getStringFromWasm0(arg0, arg1));
      },
      __wbg_appFiles_b2d50398a052e8cd: function() {
        return handleError(function(arg0, arg1) {
          const ret = arg1.appFiles();
          const ptr1 = passArrayJsValueToWasm0(ret, wasm.__wbindgen_malloc);
          const len1 = WASM_VECTOR_LEN;
          getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
          getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        }, arguments);
      },
      __wbg_append_ab28a1f00e1647b4: function() {
        return handleError(function(arg0, arg1, arg2, arg3, arg4) {
          arg0.append(getStringFromWasm0(arg1, arg2), getArrayU8FromWasm0(arg3, arg4));
        }, arguments);
      },
      __wbg_call_275b78b3b6520b92: function() {
        return handleError(function(arg0, arg1, arg2, arg3, arg4) {
          const ret = arg0.call(arg1, arg2, arg3, arg4);
          return ret;
        }, arguments);
      },
      __wbg_call_40b008ba32f73991: function() {
        return handleError(function(arg0, arg1) {
          const ret = arg0.call(arg1);
          return ret;
        }, arguments);
      },
      __wbg_columns_5dd93d81701c3f58: function(arg0, arg1) {
        const ret = arg0.columns(arg1);
        return isLikeNone(ret) ? Number.MAX_SAFE_INTEGER : ret >>> 0;
      },
      __wbg_copyAccess_d34ae906e6048ac1: function() {
        return handleError(function(arg0, arg1, arg2, arg3, arg4) {
          arg0.copyAccess(getStringFromWasm0(arg1, arg2), getStringFromWasm0(arg3, arg4));
        }, arguments);
      },
      __wbg_done_57e08d0be6e30c02: function(arg0) {
        const ret = arg0.done;
        return ret;
      },
      __wbg_entries_7bb1459bd9b5c2b9: function(arg0) {
        const ret = Object.entries(arg0);
        return ret;
      },
      __wbg_error_757e9472f8410341: function(arg0, arg1) {
        let deferred0_0;
        let deferred0_1;
        try {
          deferred0_0 = arg0;
          deferred0_1 = arg1;
          console.error(getStringFromWasm0(arg0, arg1));
        } finally {
          wasm.__wbindgen_free(deferred0_0, deferred0_1, 1);
        }
      },
      __wbg_get_635eea311fa1a291: function() {
        return handleError(function(arg0, arg1) {
          const ret = Reflect.get(arg0, arg1);
          return ret;
        }, arguments);
      },
      __wbg_get_d7176cfb76d71114: function(arg0, arg1) {
        const ret = arg0[arg1 >>> 0];
        return ret;
      },
      __wbg_get_unchecked_e6325ad374eff861: function(arg0, arg1) {
        const ret = arg0[arg1 >>> 0];
        return ret;
      },
      __wbg_get_with_ref_key_fc601247060b7204: function(arg0, arg1) {
        const ret = arg0[arg1];
        return ret;
      },
      __wbg_git_844adec5b0aa41d1: function() {
        return handleError(function(arg0, arg1, arg2, arg3, arg4, arg5, arg6) {
          var v0 = getArrayJsValueFromWasm0(arg1, arg2);
          wasm.__wbindgen_free(arg1, arg2 * 4, 4);
          var v1 = getArrayJsValueFromWasm0(arg5, arg6);
          wasm.__wbindgen_free(arg5, arg6 * 4, 4);
          const ret = arg0.git(v0, getArrayU8FromWasm0(arg3, arg4), v1);
          return ret;
        }, arguments);
      },
      __wbg_instanceof_ArrayBuffer_12cdaa4161423e6b: function(arg0) {
        let result;
        try {
          result = arg0 instanceof ArrayBuffer;
        } catch (_) {
          result = false;
        }
        const ret = result;
        return ret;
      },
      __wbg_instanceof_Uint8Array_d7aeb0dcb3108fea: function(arg0) {
        let result;
        try {
          result = arg0 instanceof Uint8Array;
        } catch (_) {
          result = false;
        }
        const ret = result;
        return ret;
      },
      __wbg_isArray_bcf1376d0d732d08: function(arg0) {
        const ret = Array.isArray(arg0);
        return ret;
      },
      __wbg_isSafeInteger_1a35ba4d31e71d38: function(arg0) {
        const ret = Number.isSafeInteger(arg0);
        return ret;
      },
      __wbg_iterator_e4c5e8f68ada7b58: function() {
        const ret = Symbol.iterator;
        return ret;
      },
      __wbg_length_186163212ffe79c3: function(arg0) {
        const ret = arg0.length;
        return ret;
      },
      __wbg_length_b03a0fabb109b1e9: function(arg0) {
        const ret = arg0.length;
        return ret;
      },
      __wbg_list_2a9b5b594b1fdca1: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = arg0.list(getStringFromWasm0(arg1, arg2));
          return ret;
        }, arguments);
      },
      __wbg_makeDir_a2238c05c927b09f: function() {
        return handleError(function(arg0, arg1, arg2) {
          arg0.makeDir(getStringFromWasm0(arg1, arg2));
        }, arguments);
      },
      __wbg_new_13de428334042d26: function(arg0) {
        const ret = new Uint8Array(arg0);
        return ret;
      },
      __wbg_new_787b9fb330d55d78: function(arg0, arg1) {
        const ret = new Error(getStringFromWasm0(arg0, arg1));
        return ret;
      },
      __wbg_new_bb74001155cb8ca8: function() {
        const ret = new Error();
        return ret;
      },
      __wbg_new_from_slice_b8daf545a41c6aa0: function(arg0, arg1) {
        const ret = new Uint8Array(getArrayU8FromWasm0(arg0, arg1));
        return ret;
      },
      __wbg_new_with_length_01b143a7e5dd5a3e: function(arg0) {
        const ret = new Uint8Array(arg0 >>> 0);
        return ret;
      },
      __wbg_next_178c1651c11432b3: function(arg0) {
        const ret = arg0.next;
        return ret;
      },
      __wbg_next_af5ac6a08bb0a717: function() {
        return handleError(function(arg0) {
          const ret = arg0.next();
          return ret;
        }, arguments);
      },
      __wbg_packaged_b911602babccef9a: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = arg0.packaged(getStringFromWasm0(arg1, arg2));
          return ret;
        }, arguments);
      },
      __wbg_print_78a1a4b0fe9fa6a9: function() {
        return handleError(function(arg0, arg1, arg2, arg3) {
          const ret = arg0.print(arg1, getArrayU8FromWasm0(arg2, arg3));
          return ret;
        }, arguments);
      },
      __wbg_prototypesetcall_13162965d1fe7aa3: function(arg0, arg1, arg2) {
        Uint8Array.prototype.set.call(getArrayU8FromWasm0(arg0, arg1), arg2);
      },
      __wbg_random_df36b90cd78a7d54: function() {
        const ret = Math.random();
        return ret;
      },
      __wbg_read_90a3c5db3e68ab84: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = arg0.read(getStringFromWasm0(arg1, arg2));
          return ret;
        }, arguments);
      },
      __wbg_realPath_139985f5d7a2875f: function() {
        return handleError(function(arg0, arg1, arg2, arg3) {
          const ret = arg1.realPath(getStringFromWasm0(arg2, arg3));
          const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
          const len1 = WASM_VECTOR_LEN;
          getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
          getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
        }, arguments);
      },
      __wbg_remove_b4b46495977a1e04: function() {
        return handleError(function(arg0, arg1, arg2) {
          arg0.remove(getStringFromWasm0(arg1, arg2));
        }, arguments);
      },
      __wbg_rename_53bf1042e557c039: function() {
        return handleError(function(arg0, arg1, arg2, arg3, arg4) {
          arg0.rename(getStringFromWasm0(arg1, arg2), getStringFromWasm0(arg3, arg4));
        }, arguments);
      },
      __wbg_seconds_a3916a2c5708a07c: function(arg0) {
        const ret = arg0.seconds();
        return ret;
      },
      __wbg_server_new: function(arg0) {
        const ret = Server.__wrap(arg0);
        return ret;
      },
      __wbg_set_2793479888329cb6: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = Reflect.set(arg0, arg1, arg2);
          return ret;
        }, arguments);
      },
      __wbg_slashed_5f207fb4d1964059: function(arg0, arg1, arg2, arg3) {
        const ret = arg1.slashed(getStringFromWasm0(arg2, arg3));
        const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        const len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbg_stack_575c4e0918581b9c: function(arg0, arg1) {
        const ret = arg1.stack;
        const ptr1 = passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        const len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbg_stat_6fad2eb412cf0b69: function() {
        return handleError(function(arg0, arg1, arg2) {
          const ret = arg0.stat(getStringFromWasm0(arg1, arg2));
          return ret;
        }, arguments);
      },
      __wbg_sync_2ae5d0cadd4c266d: function() {
        return handleError(function(arg0, arg1, arg2) {
          arg0.sync(getStringFromWasm0(arg1, arg2));
        }, arguments);
      },
      __wbg_value_e0f328965e184931: function(arg0) {
        const ret = arg0.value;
        return ret;
      },
      __wbg_variable_aaebc766eb9c9143: function(arg0, arg1, arg2, arg3) {
        const ret = arg1.variable(getStringFromWasm0(arg2, arg3));
        var ptr1 = isLikeNone(ret) ? 0 : passStringToWasm0(ret, wasm.__wbindgen_malloc, wasm.__wbindgen_realloc);
        var len1 = WASM_VECTOR_LEN;
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 1, len1, true);
        getDataViewMemory0().setInt32((arg0 >>> 0) + 4 * 0, ptr1, true);
      },
      __wbindgen_generic_0000000000000001: function(arg0) {
        const ret = arg0;
        return ret;
      },
      __wbindgen_generic_0000000000000002: function(arg0) {
        const ret = arg0;
        return ret;
      },
      __wbindgen_generic_0000000000000003: function(arg0, arg1) {
        const ret = getStringFromWasm0(arg0, arg1);
        return ret;
      },
      __wbindgen_generic_0000000000000004: function(arg0) {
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
      "./builder_bg.js": import0
    };
  }
  const FolderFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
  }, unregister: () => {
  } } : new FinalizationRegistry((ptr) => wasm.__wbg_folder_free(ptr, 1));
  const ProductFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
  }, unregister: () => {
  } } : new FinalizationRegistry((ptr) => wasm.__wbg_product_free(ptr, 1));
  const ReplyFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
  }, unregister: () => {
  } } : new FinalizationRegistry((ptr) => wasm.__wbg_reply_free(ptr, 1));
  const ServerFinalization = typeof FinalizationRegistry === "undefined" ? { register: () => {
  }, unregister: () => {
  } } : new FinalizationRegistry((ptr) => wasm.__wbg_server_free(ptr, 1));
  function addToExternrefTable0(obj) {
    const idx = wasm.__externref_table_alloc();
    wasm.__wbindgen_externrefs.set(idx, obj);
    return idx;
  }
  function debugString(val) {
    switch (typeof val) {
      // primitive types
      case "number":
      case "boolean":
      case "undefined":
        return `${val}`;
      case "string":
        return JSON.stringify(val);
      case "bigint":
        return `${val}n`;
      case "symbol":
        return val.description !== void 0 ? `Symbol(${val.description})` : "Symbol";
      case "function":
        return typeof val.name === "string" && val.name !== "" ? `Function(${val.name})` : "Function";
      case "object": {
        if (val === null) {
          return "null";
        }
        if (Array.isArray(val)) {
          return "[" + Array.from(val, debugString).join(", ") + "]";
        }
        if (val instanceof Error) {
          return `${val.name}: ${val.message}
${val.stack}`;
        }
        const toStringOutput = toString.call(val);
        const className = /\[object ([^\]]+)\]/.exec(toStringOutput)?.[1];
        if (className === void 0) {
          return toStringOutput;
        }
        if (className === "Object") {
          try {
            return "Object(" + JSON.stringify(val) + ")";
          } catch (_) {
            return "Object";
          }
        }
        return className;
      }
    }
  }
  function getArrayJsValueFromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    const mem = getDataViewMemory0();
    const result = [];
    for (let i = ptr; i < ptr + 4 * len; i += 4) {
      result.push(wasm.__wbindgen_externrefs.get(mem.getUint32(i, true)));
    }
    wasm.__externref_drop_slice(ptr, len);
    return result;
  }
  function getArrayU16FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getUint16ArrayMemory0().subarray(ptr / 2, ptr / 2 + len);
  }
  function getArrayU8FromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return getUint8ArrayMemory0().subarray(ptr / 1, ptr / 1 + len);
  }
  let cachedDataViewMemory0 = null;
  function getDataViewMemory0() {
    if (cachedDataViewMemory0 === null || cachedDataViewMemory0.buffer.detached === true || cachedDataViewMemory0.buffer.detached === void 0 && cachedDataViewMemory0.buffer !== wasm.memory.buffer) {
      cachedDataViewMemory0 = new DataView(wasm.memory.buffer);
    }
    return cachedDataViewMemory0;
  }
  function getStringFromWasm0(ptr, len) {
    ptr = ptr >>> 0;
    return decodeText(getUint8ArrayMemory0().subarray(ptr, ptr + len));
  }
  let cachedUint16ArrayMemory0 = null;
  function getUint16ArrayMemory0() {
    if (cachedUint16ArrayMemory0 === null || cachedUint16ArrayMemory0.byteLength === 0) {
      cachedUint16ArrayMemory0 = new Uint16Array(wasm.memory.buffer);
    }
    return cachedUint16ArrayMemory0;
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
  function passArray8ToWasm0(arg, malloc) {
    const ptr = malloc(arg.length * 1, 1) >>> 0;
    getUint8ArrayMemory0().set(arg, ptr / 1);
    WASM_VECTOR_LEN = arg.length;
    return ptr;
  }
  function passArrayJsValueToWasm0(array, malloc) {
    const ptr = malloc(array.length * 4, 4) >>> 0;
    for (let i = 0; i < array.length; i++) {
      const add = addToExternrefTable0(array[i]);
      getDataViewMemory0().setUint32(ptr + 4 * i, add, true);
    }
    WASM_VECTOR_LEN = array.length;
    return ptr;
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
      const code2 = arg.charCodeAt(offset);
      if (code2 > 127) break;
      mem[ptr + offset] = code2;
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
    cachedDataViewMemory0 = null;
    cachedUint16ArrayMemory0 = null;
    cachedUint8ArrayMemory0 = null;
    wasm.__wbindgen_start();
    return wasm;
  }
  const instance = await WebAssembly.instantiate(compiled2, __wbg_get_imports());
  const { memory } = __wbg_finalize_init(instance, compiled2);
  return { memory, Folder, Product, Reply, Server, build, run: run2, start, uninject };
}

// www/node/host.ts
import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { sep } from "node:path";
import { isatty } from "node:tty";
import { getSystemErrorMap } from "node:util";
var NOTHING_THERE = ["ENOENT", "ENOTDIR", "ELOOP"];
function packageFile(path) {
  return new URL(path, import.meta.url);
}
function cause(thrown) {
  const { errno, message } = thrown;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
function code(thrown) {
  return thrown.code ?? "";
}
function failing(call) {
  return (...words) => {
    try {
      return call(...words);
    } catch (thrown) {
      throw cause(thrown);
    }
  };
}
function kind(entry) {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "dir";
  return entry.isSymbolicLink() ? "symlink" : "other";
}
function list(dir) {
  const entries = fs.readdirSync(Buffer.from(dir), { encoding: "buffer", withFileTypes: true });
  return entries.map((entry) => [
    String(entry.name),
    isUtf8(entry.name) ? kind(entry) : "bad-name"
  ]);
}
function stat(path) {
  try {
    const found = fs.statSync(path);
    return [kind(found), found.size];
  } catch (thrown) {
    if (NOTHING_THERE.includes(code(thrown))) return void 0;
    throw thrown;
  }
}
function slashed(path) {
  return path.replaceAll(sep, "/");
}
function git(words, input, unset) {
  const env = { ...process.env };
  for (const name of unset) delete env[name];
  const ran = spawnSync("git", words, { input, env, maxBuffer: Infinity, windowsHide: true });
  if (ran.error && ran.status === null && !ran.signal) throw ran.error;
  if (ran.status === 0) return ran.stdout;
  return String(ran.stderr) || `it ended with ${ran.signal ?? `status ${ran.status}`}`;
}
function stream(descriptor) {
  return descriptor === 1 ? process.stdout : process.stderr;
}
function print(descriptor, bytes) {
  if (isatty(descriptor)) {
    stream(descriptor).write(Buffer.from(bytes));
    return true;
  }
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (thrown) {
      if (["EPIPE", "EOF", "ECONNRESET"].includes(code(thrown))) return false;
      if (code(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return true;
}
function columns(descriptor) {
  if (!isatty(descriptor)) return void 0;
  return stream(descriptor).columns || 80;
}
function sync(path) {
  const descriptor = fs.openSync(path, process.platform === "win32" ? "r+" : "r");
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
function copyAccess(from, to) {
  const { mode, uid, gid } = fs.statSync(from);
  try {
    fs.chownSync(to, -1, gid);
    fs.chownSync(to, uid, -1);
  } catch {
  }
  fs.chmodSync(to, mode);
}
function nodeHost() {
  const started = performance.now();
  return {
    list: failing(list),
    stat: failing(stat),
    read: failing((path) => fs.readFileSync(path)),
    realPath: failing((path) => slashed(fs.realpathSync.native(path))),
    git: failing(git),
    print: failing(print),
    columns,
    variable: (name) => process.env[name],
    seconds: () => (performance.now() - started) / 1e3,
    slashed,
    append: failing((path, bytes) => fs.appendFileSync(path, bytes)),
    sync: failing(sync),
    copyAccess: failing(copyAccess),
    rename: failing(fs.renameSync),
    makeDir: failing((path) => fs.mkdirSync(path)),
    remove: failing(
      (path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync : fs.unlinkSync)(path)
    ),
    packaged: failing((path) => fs.readFileSync(packageFile(path))),
    appFiles: failing(() => fs.readdirSync(packageFile("app/")))
  };
}

// www/node/builder.ts
var NO_GUARDS = "--disable-wasm-trap-handler";
var NoAddressSpace = class extends RevfindError {
  constructor(cause2) {
    const flag = `run Node 20.15 or later with NODE_OPTIONS=${NO_GUARDS}`;
    const remedy = `raise the limit on virtual memory (ulimit -v)${hasNoGuards() ? "" : `, or ${flag}`}`;
    super("WASM_FAILED", `Node cannot reserve memory (${reason(cause2)}); ${remedy}`, { cause: cause2 });
  }
};
function hasNoGuards() {
  return [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(NO_GUARDS);
}
var compiled;
async function loadBuilder() {
  compiled ??= await WebAssembly.compile(await readFile(packageFile("revfind-builder.wasm")));
  try {
    return await instantiate(compiled);
  } catch (thrown) {
    throw thrown instanceof RangeError ? new NoAddressSpace(thrown) : thrown;
  }
}

// www/node/cli.ts
async function listen(server) {
  const http = createServer(({ method = "", url = "", headers }, response) => {
    const reply = server.respond(method, url, headers.host ?? "", headers["if-none-match"] ?? "");
    response.writeHead(reply.status, reply.headers).end(reply.body);
    reply.free();
  });
  let refusal = "";
  for (const port of server.ports()) {
    try {
      await once(http.listen(port, "127.0.0.1"), "listening");
      server.listening(http.address().port);
      return void 0;
    } catch (thrown) {
      refusal = cause(thrown);
    }
  }
  return server.cannotListen(refusal);
}
async function restart() {
  const words = [...process.execArgv, NO_GUARDS, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit" });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const forward = (signal) => child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  const [status, endedBy] = await once(child, "exit");
  for (const signal of signals) process.off(signal, forward);
  if (endedBy) process.kill(process.pid, endedBy);
  return status ?? 2;
}
async function run() {
  try {
    const next = (await loadBuilder()).run(nodeHost(), process.argv.slice(2));
    return typeof next === "number" ? next : await listen(next);
  } catch (thrown) {
    const canRestart = !hasNoGuards() && process.allowedNodeEnvironmentFlags.has(NO_GUARDS);
    if (thrown instanceof NoAddressSpace && canRestart) return restart();
    throw thrown;
  }
}
try {
  process.exitCode = await run();
} catch (thrown) {
  console.error(`revfind: ${failure(thrown).message}`);
  process.exitCode = 2;
}
