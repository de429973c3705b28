// Gets the reader's compiled module, and tells apart the reasons why it cannot be had.

import { kindOf } from "./check.ts";
import { RevfindError, reason } from "./error.ts";
import { defaultWasm } from "./runtime/module.ts";
import { distrust, label, openPlace, openValue, placeOf, type Stream } from "./source.ts";
import type { OpenOptions } from "./types.ts";

/** The shortest valid module. If even this is refused, wasm as such is forbidden. */
const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** The first byte of a gzipped file. A host may or may not have the browser unzip one. */
const GZIP = 0x1f;

/** By URL, or by `allEngines` for the package's own. Failures are not kept. */
const compiled = new Map<string | boolean | undefined, WebAssembly.Module>();

/** @param allEngines Which of the package's two readers to use if none is given. */
export async function readerModule(
  given: OpenOptions["wasm"],
  allEngines: boolean,
  stop: AbortSignal,
): Promise<WebAssembly.Module> {
  if (kindOf(given) === "WebAssembly.Module") return given as WebAssembly.Module;
  const key = given == null ? allEngines : placeOf("wasm", given)?.toString();
  const module = compiled.get(key) ?? (await load(given ?? ownWasm(allEngines), stop));
  if (key !== undefined) compiled.set(key, module);
  return module;
}

function ownWasm(allEngines: boolean): URL | Uint8Array {
  try {
    return defaultWasm(allEngines);
  } catch (cause) {
    // A bundler that writes no ES module leaves import.meta empty.
    const message = `cannot find revfind${allEngines ? "-engines" : ""}.wasm; pass it as the wasm option`;
    throw new RevfindError("WASM_FAILED", message, { cause });
  }
}

async function load(source: unknown, stop: AbortSignal): Promise<WebAssembly.Module> {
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

async function compile({ read, response }: Stream): Promise<WebAssembly.Module> {
  // Streaming insists on this exact type, which some hosts do not send.
  if (response?.headers.get("content-type") === "application/wasm") {
    return WebAssembly.compileStreaming(response);
  }
  // Not joined through a Blob, which WebKit's workers cannot read in a page from file://.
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

async function isForbidden(): Promise<boolean> {
  try {
    await WebAssembly.compile(new Uint8Array(EMPTY_MODULE));
    return false;
  } catch {
    return true;
  }
}
