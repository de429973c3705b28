// Bundles the TypeScript of www/ into the package's JavaScript files, and writes their types.

import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { minify } from "terser";
import { nodeTool, root, run } from "../tools/shell.js";
import { PIECES } from "./pieces.js";
import { buildTranslations, translationsModule } from "./translations.js";

/**
 * How a bundle's client finds the reader and its worker: a file in www/client/runtime.
 * @typedef {"module" | "script" | "inline" | "either"} Runtime
 */

/**
 * The form of index that a build writes a script beside.
 * @typedef {"lazy" | "whole"} Form
 */

/** The syntax to write. tests/js/oldest-browsers.test.mjs holds it to the README's browsers. */
const BROWSERS = ["es2022", "safari16.4"];

/** The module `#pieces`. A bundler copies a file only if its name is spelt out in a `new URL`. */
const PIECE_URLS = `export default {${Array.from(
  [...PIECES.values(), "revfind-lazy.wasm", "revfind-regex.wasm.gz"],
  (file) => `"${file}": () => new URL("./${file}", import.meta.url)`,
)}};`;

/**
 * Makes a function that runs esbuild with the project's settings.
 * @param {string} out The package folder, which already holds the wasm and its glue.
 */
export function bundler(out) {
  /**
   * @param {import("esbuild").BuildOptions} options
   * @param {Runtime} [runtime]
   * @param {Form} [expects]
   * @returns {Promise<import("esbuild").BuildResult>}
   */
  function bundle(options, runtime = "module", expects = undefined) {
    return build({
      absWorkingDir: root,
      bundle: true,
      format: "esm",
      target: BROWSERS,
      logLevel: "warning",
      ...options,
      plugins: [...(options.plugins ?? []), sources(runtime, expects)],
    });
  }

  /**
   * @param {string} entry
   * @param {import("esbuild").BuildOptions} [options]
   */
  async function minified(entry, options) {
    const result = await bundle({ entryPoints: [entry], minify: true, write: false, ...options });
    return result.outputFiles?.[0]?.text.trim() ?? "";
  }

  /** @type {Record<string, () => Promise<string>>} */
  const embedded = {
    "#embedded/wasm": async () =>
      readFileSync(join(out, "revfind-engines.wasm")).toString("base64"),
    "#embedded/worker": () => minified("www/client/worker.ts", { format: "iife" }),
  };

  /**
   * @param {Runtime} runtime
   * @param {Form | undefined} expects
   * @returns {import("esbuild").Plugin}
   */
  function sources(runtime, expects) {
    return {
      name: "revfind",
      setup(hooks) {
        hooks.onResolve({ filter: /^#glue\// }, ({ path }) => ({
          path: join(out, `${path.slice(1)}.js`),
        }));
        hooks.onResolve({ filter: /^\.\.?\/runtime\/module\.ts$/ }, () => ({
          path: join(root, `www/client/runtime/${runtime}.ts`),
        }));
        hooks.onResolve({ filter: /^#embedded\// }, ({ path }) => ({
          path,
          namespace: "embedded",
        }));
        hooks.onLoad({ filter: /^/, namespace: "embedded" }, async ({ path }) => ({
          contents: await embedded[path]?.(),
          loader: "text",
        }));
        hooks.onResolve({ filter: /^#pieces$/ }, ({ path }) => ({ path, namespace: "pieces" }));
        hooks.onLoad({ filter: /^/, namespace: "pieces" }, () => ({ contents: PIECE_URLS }));
        hooks.onResolve({ filter: /^#expects$/ }, ({ path }) => ({ path, namespace: "expects" }));
        hooks.onLoad({ filter: /^/, namespace: "expects" }, () => ({
          contents: `export default ${JSON.stringify(expects)}`,
        }));
        hooks.onResolve({ filter: /^#translations$/ }, ({ path }) => ({ path, namespace: "tags" }));
        hooks.onLoad({ filter: /^/, namespace: "tags" }, () => ({
          contents: translationsModule(runtime),
        }));
        // A style sheet that a script imports becomes a string, for a shadow root to adopt.
        hooks.onResolve({ filter: /\.css$/ }, ({ path, kind, resolveDir }) =>
          kind === "import-statement"
            ? { path, namespace: "styles", pluginData: join(resolveDir, path) }
            : undefined,
        );
        hooks.onLoad({ filter: /^/, namespace: "styles" }, async ({ pluginData }) => ({
          contents: await minified(pluginData),
          loader: "text",
        }));
      },
    };
  }

  return bundle;
}

/**
 * Leaves a module out of a bundle, in favour of the file at `path`.
 * @param {RegExp} filter
 * @param {string} path
 * @returns {import("esbuild").Plugin}
 */
function shared(filter, path) {
  return {
    name: "shared",
    setup(hooks) {
      hooks.onResolve({ filter }, ({ kind }) =>
        kind === "entry-point" ? undefined : { path, external: true },
      );
    },
  };
}

const CLIENT = /\/client\/index\.ts$/;
const sharedClient = shared(CLIENT, "./index.js");

/**
 * Leaves lazy opening out of a script, in favour of the revfind-lazy.js beside it.
 * @type {import("esbuild").Plugin}
 */
const lazyElsewhere = {
  name: "lazy-elsewhere",
  setup(hooks) {
    hooks.onResolve({ filter: /^\.\/lazy\/open\.ts$/ }, () => ({
      path: join(root, "www/client/lazy/elsewhere.ts"),
    }));
  },
};

/**
 * Writes every JavaScript file of the package but the app's.
 * @param {string} out
 */
export async function buildBundles(out) {
  const bundle = bundler(out);
  const client = "www/client/index.ts";
  const element = "www/element/index.ts";

  buildTranslations(out);

  // For a script tag.
  const parts = [client, element].map((path) => `export * from "./${path}";`);
  const stdin = { contents: parts.join("\n"), resolveDir: root };
  const script = { stdin, minify: true };
  const small = { ...script, plugins: [lazyElsewhere] };
  await bundle({ ...small, outfile: join(out, "revfind.js") }, "script");
  await bundle({ ...small, outfile: join(out, "revfind-whole.js") }, "script", "whole");
  await bundle({ ...script, outfile: join(out, "revfind-lazy.js") }, "script", "lazy");
  await bundle({
    entryPoints: {
      "revfind-worker": "www/client/worker.ts",
      "revfind-inject": "www/inject/index.ts",
    },
    outdir: out,
    minify: true,
  });
  // Every reader downloads two of these, and a second minifier takes 3% off them.
  for (const name of ["revfind.js", "revfind-whole.js", "revfind-lazy.js", "revfind-worker.js"]) {
    const { code = "" } = await minify(readFileSync(join(out, name), "utf8"), { module: true });
    writeFileSync(join(out, name), code);
  }

  // For Node and for bundlers, which minify for themselves and need the comments addressed to them.
  const entryPoints = { index: client, element };
  await bundle({ entryPoints, outdir: out, plugins: [sharedClient] });
  await bundle({ entryPoints, outdir: join(out, "inline"), plugins: [sharedClient] }, "inline");
  const either = { "either-index": client, "either-element": element };
  const plugins = [shared(CLIENT, "./either-index.js")];
  await bundle({ entryPoints: either, outdir: out, plugins }, "either");

  /** @type {import("esbuild").BuildOptions} */
  const node = { outdir: out, platform: "node", target: "node20" };
  await bundle({
    ...node,
    entryPoints: ["www/node/build.ts"],
  });
  const banner = { js: "#!/usr/bin/env node" };
  await bundle({ ...node, entryPoints: ["www/node/cli.ts"], banner });
  chmodSync(join(out, "cli.js"), 0o755);

  await bundle({
    ...node,
    entryPoints: { docusaurus: "www/docusaurus/plugin.ts" },
    plugins: [shared(/\/node\/build\.ts$/, "./build.js")],
  });
  // As .js in this package, webpack would demand an extension of `@generated/routes`.
  await bundle({
    entryPoints: {
      "theme/SearchBar": "www/docusaurus/search-bar.ts",
      box: "www/inject/themes.css",
    },
    outdir: join(out, "docusaurus"),
    outExtension: { ".js": ".jsx" },
    platform: "neutral",
    packages: "external",
  });
}

/**
 * Writes the declaration files of the package's exports.
 * @param {string} out
 */
export function buildTypes(out) {
  run([
    ...nodeTool("typescript/bin/tsc"),
    "-p",
    "tsconfig.types.json",
    "--outDir",
    join(out, "types"),
  ]);
}
