// Builds the wasm modules with cargo and wasm-opt. The builder has glue from wasm-bindgen too.

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { transform } from "esbuild";
import {
  ensureBindgen,
  ensureStdSource,
  ensureTarget,
  WASM_CRATES,
  WASM_TARGET,
} from "../tools/install.js";
import { nodeTool, output, root, run, say } from "../tools/shell.js";

const KIB = 1024;

/** Flags for rustc that make a reader smaller and no slower. */
const COMPACT = [
  "-Cno-vectorize-slp",
  // These passes trade code for time in loops and branches. Without them the reader is 2 kB smaller
  // gzipped and as fast, since the browser's compiler optimises it again.
  "-Cllvm-args=-disable-lsr",
  "-Cllvm-args=-disable-lftr",
  "-Cllvm-args=-disable-licm-promotion",
  "-Cllvm-args=-disable-machine-licm",
  "-Cllvm-args=-enable-pre=false",
  "-Cllvm-args=-enable-load-pre=false",
  "-Cllvm-args=-replexitval=never",
  // Nor does it gain by a second copy of a loop's test, or by a long copy made store by store.
  "-Cllvm-args=-rotation-max-header-size=0",
  "-Cllvm-args=-max-store-memcpy=2",
];
/** At its own threshold of 5, opt-level "z" calls even `Range::next`. 25 is hardly larger. */
const inlining = (threshold = 25) => `-Cllvm-args=-inline-threshold=${threshold}`;

/** Flags for wasm-opt, for the modules that a page downloads. */
const SHRINK = [
  "-O3",
  // Rebuilding the loops and blocks from the flow of control finds shorter ones than LLVM's.
  "--flatten",
  "--rereloop",
  "-O3",
  "-O3",
  // Inlining a long function into its one caller saves no time, and compresses worse.
  "--one-caller-inline-max-function-size=10",
  // The first kilobyte is the far end of the stack, so an addition can become a load's offset.
  "--low-memory-unused",
  "--zero-filled-memory",
  "--strip-target-features",
  "--strip-producers",
];

/**
 * @typedef {object} Kind
 * @property {Record<string, { rustc: string[], optimise: string[] }>} files Each module's name, with
 *   its own flags for rustc and for wasm-opt. One that is called .gz is gzipped.
 * @property {string} features
 * @property {string} profile
 * @property {number} stack
 * @property {boolean} bareTraps Whether a panic is a bare trap. The messages and the code that
 *   formats them are a sixth of the reader, and leaving them out takes compiling std anew.
 */

/** @type {{ reader: Kind, regex: Kind, builder: Kind }} */
export const KINDS = {
  reader: {
    files: {
      "revfind.wasm": { rustc: [...COMPACT, inlining(), "--cfg=slim"], optimise: SHRINK },
      "revfind-box.wasm": {
        rustc: [...COMPACT, inlining(), "--cfg=slim", "--cfg=search_only"],
        optimise: SHRINK,
      },
      "revfind-lazy.wasm": {
        rustc: [...COMPACT, inlining(), "--cfg=slim", "--cfg=lazy"],
        optimise: SHRINK,
      },
      // webpack warns of a file of over 244 KiB.
      "revfind-engines.wasm": { rustc: [...COMPACT, inlining(15)], optimise: [...SHRINK, "-Oz"] },
    },
    features: "wasm",
    profile: "wasm-reader",
    // The reader hardly recurses, and every open index pays for a stack of its own.
    stack: 128 * KIB,
    bareTraps: true,
  },
  regex: {
    files: { "revfind-regex.wasm.gz": { rustc: [], optimise: ["-O2", "--strip-producers"] } },
    features: "regex-module",
    profile: "wasm-reader",
    // Compiling an expression recurses into it, and it may be 250 deep.
    stack: 1024 * KIB,
    bareTraps: true,
  },
  builder: {
    // On a module of this size, higher levels of wasm-opt take minutes and gain little.
    files: { "revfind-builder.wasm": { rustc: [], optimise: ["-O1"] } },
    features: "wasm,cli",
    profile: "wasm",
    stack: 8192 * KIB,
    bareTraps: false,
  },
};

/** What rustc uses by default, and SIMD. Safari 16.4, Chrome 96 and Firefox 89 have them all. */
const WASM_FEATURES = [
  "simd",
  "bulk-memory",
  "nontrapping-float-to-int",
  "sign-ext",
  "mutable-globals",
  "reference-types",
  "multivalue",
];

/**
 * Writes the modules of one kind into the package.
 * @param {keyof typeof KINDS} name
 * @param {string} out
 * @param {boolean} quick Whether to leave out the slow optimisations.
 * @param {string} [only] The one module to write, if not all.
 */
export async function buildWasm(name, out, quick, only) {
  const kind = quick ? { ...KINDS[name], profile: "wasm-quick", bareTraps: false } : KINDS[name];
  mkdirSync(join(out, "glue"), { recursive: true });

  const files = Object.entries(kind.files).filter(([file]) => file === (only ?? file));
  if (!files.length) throw new Error(`${only} is none of ${Object.keys(kind.files).join(", ")}`);
  for (const [file, { rustc, optimise }] of files) {
    say(`Building ${file}`);
    const [compiled, path] = [compile(kind, rustc).path, join(out, file)];
    const module = name === "builder" ? await bind(compiled, name, out) : compiled;
    if (quick) {
      copyFileSync(module, path);
    } else {
      const features = WASM_FEATURES.map((feature) => `--enable-${feature}`);
      const options = [...optimise, "--strip-debug", ...features];
      run([...nodeTool("binaryen/bin/wasm-opt"), ...options, module, "-o", path]);
    }
    if (file.endsWith(".gz")) writeFileSync(path, gzipSync(readFileSync(path), { level: 9 }));
  }
}

/**
 * Runs wasm-bindgen, writes its glue into the package, and gives the module that goes with it.
 * @param {string} compiled
 * @param {string} name
 * @param {string} out
 */
async function bind(compiled, name, out) {
  const bound = resolve(compiled, "../bound");
  const trimmed = ["--omit-default-module-path", "--remove-producers-section"];
  const where = ["--out-name", name, "--out-dir", bound];
  run([ensureBindgen(), "--target", "web", ...trimmed, ...where, compiled]);
  await writeGlue(join(bound, name), join(out, "glue", name));
  return join(bound, `${name}_bg.wasm`);
}

/**
 * @param {Kind} kind
 * @param {string[]} ownFlags For this crate alone.
 * @param {"cdylib" | "staticlib"} type A module, or a library that is yet to be linked.
 */
export function compile({ features, profile, stack, bareTraps }, ownFlags, type = "cdylib") {
  const ensure = bareTraps ? ensureStdSource : ensureTarget;
  const toolchain = ensure(WASM_TARGET, WASM_CRATES);
  const { cargo, rustc, args, env } = toolchain;
  const flags = [
    "-Ctarget-feature=+simd128",
    // Panic messages name source files, which would put this machine's folders into the module.
    `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=/cargo`,
    `--remap-path-prefix=${output([rustc, "--print", "sysroot"])}=/rust`,
  ];
  if (bareTraps) {
    // This spelling needs Rust 1.92.
    flags.push("-Zunstable-options", "-Cpanic=immediate-abort");
    args.push("-Zbuild-std-features=optimize_for_size");
  }
  // `crate-type` cannot stand in Cargo.toml, where it would break the no_std build.
  const what = ["--lib", "--crate-type", type, "--no-default-features", "--features", features];
  const own = [`-Clink-arg=-zstack-size=${stack}`, ...ownFlags];
  run([cargo, "rustc", ...what, "--profile", profile, ...args, "--", ...own], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
  });
  const folder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", WASM_TARGET, profile);
  return { path: join(folder, type === "cdylib" ? "revfind.wasm" : "librevfind.a"), toolchain };
}

/**
 * wasm-bindgen's glue keeps its one instance in module-level variables. Wrapping it in a function
 * gives each caller an instance of its own, which is freed when the caller lets go of it. Its own
 * loader is left out: that is a kilobyte of fetching, and makes Node load its whole HTTP client.
 * @param {string} from The generated files, without extension.
 * @param {string} to
 */
async function writeGlue(from, to) {
  const declarations = readFileSync(`${from}.d.ts`, "utf8").split("export type InitInput")[0] ?? "";
  const exported = declarations.matchAll(/^export (?:function|class) (\w+)/gm);
  const names = Array.from(exported, ([, name]) => name);
  const unexported = readFileSync(`${from}.js`, "utf8").replace(/^export (\{.*\};)?/gm, "");
  const { code } = await transform(
    `${unexported}\nexport { __wbg_get_imports, __wbg_finalize_init, ${names} };`,
    { format: "esm", treeShaking: true },
  );
  const header = "// Generated by scripts/pkg/wasm.js.\n";
  writeFileSync(
    `${to}.js`,
    `${header}export async function instantiate(compiled) {
${code.replace(/^export \{[^}]*\};\s*$/m, "")}
const instance = await WebAssembly.instantiate(compiled, __wbg_get_imports());
const { memory } = __wbg_finalize_init(instance, compiled);
return { memory, ${names.join(", ")} };
}
`,
  );
  writeFileSync(
    `${to}.d.ts`,
    `${header}${declarations}
export interface Instance {
  memory: WebAssembly.Memory;
${names.map((name) => `  ${name}: typeof ${name};`).join("\n")}
}
export function instantiate(compiled: WebAssembly.Module): Promise<Instance>;
`,
  );
}
