// Builds the pieces: one small wasm module for each language but English.
//
// They are compiled once, as one library. Linking it for one export at a time then drops every other
// language, and takes a fraction of a second where a compilation would take several.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root, run, say } from "../tools/shell.js";
import { compile, KINDS } from "./wasm.js";

const source = readFileSync(join(root, "src/language/piece.rs"), "utf8");

/** Each piece's file, by its name. */
export const PIECES = new Map(
  Array.from(source.matchAll(/^pieces!\((.+)\);/gm))
    .flatMap(([, names = ""]) => names.split(" "))
    .map((name) => [name, `revfind-lang-${name}.wasm`]),
);

/** The stemmers' licence, which must travel with them. */
export const STEMMERS_LICENCE = join(root, "src/language/LICENSE-frostem");

/** A stemmer does not recurse. With this stack, most pieces start in one page of memory. */
const STACK_BYTES = 16 * 1024;
/** Vite would put a smaller file into the script of every site, so each is padded up to this. */
export const LEAST_BYTES = 4096;

/** @param {import("../tools/install.js").Toolchain} toolchain */
function linker({ rustc, env }) {
  const named = env.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER;
  if (named) return [named];
  const libraries = output([rustc, "--print", "target-libdir"]) ?? "";
  return [join(libraries, "../bin/rust-lld"), "-flavor", "wasm"];
}

/** @param {string} out */
export async function buildPieces(out) {
  say("Building the language pieces");
  const { default: binaryen } = await import("binaryen");
  // A piece sheds the other languages through inlining, of which the readers' level does too little.
  const flags = ["-Copt-level=s"];
  const { path, toolchain } = compile({ ...KINDS.reader, features: "pieces" }, flags, "staticlib");
  const link = [...linker(toolchain), "--no-entry", "--strip-debug", "--stack-first"];
  const linked = `${path}.wasm`;
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);

  for (const [name, file] of PIECES) {
    const answer = `answer_${name}`;
    const exports = ["--export=buffer", `--export=${answer}`];
    run([...link, "-z", `stack-size=${STACK_BYTES}`, ...exports, path, "-o", linked]);
    const module = binaryen.readBinary(readFileSync(linked));
    module.addFunctionExport(binaryen.getExportInfo(module.getExport(answer)).value, "answer");
    module.removeExport(answer);
    module.runPasses(["strip-producers", "strip-target-features"]);
    module.optimize();
    const lacking = LEAST_BYTES - module.emitBinary().length;
    if (lacking > 0) module.addCustomSection("padding", new Uint8Array(lacking));
    writeFileSync(join(out, file), module.emitBinary());
    module.dispose();
  }
  copyFileSync(STEMMERS_LICENCE, join(out, "LICENSE-frostem"));
}
