// Calls a piece: the wasm module that knows one language. src/language/piece.rs has its side.

import { RevfindError, reason } from "./error.ts";

interface Exports {
  memory: WebAssembly.Memory;
  buffer(): number;
  answer(length: number): number;
}

/** Gives a word's stem, or for no word the function words. Empty where it has neither. */
export type Piece = (word: string) => string;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder();

export function startPiece(module: WebAssembly.Module): Piece {
  try {
    const { memory, buffer, answer } = new WebAssembly.Instance(module)
      .exports as unknown as Exports;
    const address = buffer();
    return (word) => {
      // The reader asks about no word that would overrun the buffer.
      const { written } = encoder.encodeInto(
        word.toLowerCase(),
        new Uint8Array(memory.buffer, address),
      );
      const length = answer(written);
      return decoder.decode(new Uint8Array(memory.buffer, address, length));
    };
  } catch (cause) {
    // An error with no code would be taken for a fault in the reader.
    throw new RevfindError("WASM_FAILED", reason(cause));
  }
}
