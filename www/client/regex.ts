// Calls the wasm module that matches regular expressions. src/regex/module.rs has its side.

import { type ErrorCode, RevfindError } from "./error.ts";
import { stopped } from "./port.ts";

interface Exports {
  memory: WebAssembly.Memory;
  room(length: number): number;
  compile(exact: boolean): number;
  find(): number;
}

/**
 * `compile` takes a pattern and gives its needles. `find` then takes lines and gives their matches.
 * An answer is good until the next call.
 */
export type Matcher = (step: "compile" | "find", input: Uint8Array, exact?: boolean) => Uint8Array;

/** The matcher throws nothing but `RevfindError`. After a trap it starts afresh. */
export function startMatcher(module: WebAssembly.Module): Matcher {
  let wasm: Exports | undefined;
  return (step, input, exact = false) => {
    let answer: Uint8Array;
    try {
      wasm ??= new WebAssembly.Instance(module).exports as unknown as Exports;
      const { memory, room } = wasm;
      const view = (length: number) => {
        // Making room may replace the memory's buffer.
        const address = room(length) >>> 0;
        return new Uint8Array(memory.buffer, address, length);
      };
      view(input.length).set(input);
      const length = wasm[step](exact);
      answer = view(Math.abs(length));
      if (length >= 0) return answer;
    } catch (cause) {
      wasm = undefined;
      throw stopped(cause);
    }
    const [code, message = ""] = new TextDecoder().decode(answer).split(/ (.*)/s);
    throw new RevfindError(code as ErrorCode, message);
  };
}
