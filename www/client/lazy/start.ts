// Reads the start of an index file, where the head of its lazy form is, and no further.

import type { Step } from "../engine.ts";
import { RevfindError } from "../error.ts";
import type { Stream } from "../source.ts";
import { hasLazyHead, SECTION } from "./sign.ts";

/** A section's kind and codec, and the longest form of its length. */
const SECTION_HEADER = 7;

function joined(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** A stream, with all that has been read from it so far. */
export class Reading {
  readonly stream: Stream;
  readonly #pieces: Uint8Array[] = [];
  #length = 0;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  /** Its first `length` bytes, or as many as it has. */
  async first(length: number): Promise<Uint8Array> {
    while (this.#length < length) {
      const step = await this.stream.read();
      if (step.done) break;
      this.#pieces.push(step.value);
      this.#length += step.value.length;
    }
    return joined(this.#pieces).subarray(0, length);
  }

  /** The stream, from its first byte again. */
  rewound(): Stream {
    const read = async (): Promise<Step> => {
      const value = this.#pieces.shift();
      return value ? { done: false, value } : this.stream.read();
    };
    return { ...this.stream, read };
  }

  /** Where the lazy head ends, if the file has one. */
  async lazyLength(): Promise<number | undefined> {
    const start = await this.first(SECTION + SECTION_HEADER);
    if (!hasLazyHead(start)) return undefined;
    let length = 0;
    for (const [place, byte] of start.subarray(SECTION + 2).entries()) {
      length += (byte & 127) * 128 ** place;
      if (byte < 128) return SECTION + 3 + place + length;
    }
    return undefined;
  }

  /** The stream from its first byte again, if it opens with `start`. */
  async expect(start: Uint8Array): Promise<Stream> {
    const own = await this.first(start.length);
    if (start.every((byte, at) => byte === own[at])) return this.rewound();
    throw new RevfindError("DAMAGED", "it has been replaced since it was opened; open it again");
  }
}
