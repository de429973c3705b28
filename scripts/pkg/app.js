// Builds pkg/app/: the app as a flat folder of files, and single.html, which holds it all in one page.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../tools/shell.js";
import { bundler } from "./bundles.js";
import { PIECES, STEMMERS_LICENCE } from "./pieces.js";

const SOURCE = join(root, "www/app");
const COPIED = ["index.html", "manifest.webmanifest", "icon.svg", "icon-192.png", "icon-512.png"];
const REGEX = "revfind-regex.wasm.gz";
/** What `serve` and `export` put beside the app, and the app needs offline. */
const BESIDE = ["revfind.wasm", REGEX, "revfind-builder.wasm", ...PIECES.values()];

/**
 * The licence of each library in a bundle, which must travel with it.
 * @param {import("esbuild").Metafile | undefined} metafile
 */
function licences(metafile) {
  const inputs = Object.keys(metafile?.inputs ?? {});
  const libraries = new Set(
    inputs.flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []),
  );
  return [...libraries].sort().map((name) => {
    const folder = join(root, "node_modules", name);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} has no licence file to ship with the app`);
    const text = readFileSync(join(folder, file), "utf8");
    return `${name}\n\n${text.trim()}`;
  });
}

/**
 * Makes code safe as the content of a `<script>`, which ends at the first closing tag.
 * @param {string} code
 */
function inScript(code) {
  if (/<\/script|<!--/i.test(code))
    throw new Error("a bundle cannot be put in a <script> as it is");
  return code;
}

/**
 * The app opens an index lazily only once it has seen that the index has a lazy form.
 * @type {import("esbuild").Plugin}
 */
const expectsLazy = {
  name: "expects-lazy",
  setup(hooks) {
    hooks.onLoad({ filter: /^#expects-lazy$/ }, () => ({ contents: "export default true" }));
  },
};

/** @param {string} out The package folder, which already holds the wasm and its glue. */
export async function buildApp(out) {
  const folder = join(out, "app");
  mkdirSync(folder, { recursive: true });
  const bundle = bundler(out);
  /** @type {Set<string>} */
  const notices = new Set([`frostem\n\n${readFileSync(STEMMERS_LICENCE, "utf8").trim()}`]);

  /**
   * @param {string} entry
   * @param {import("esbuild").BuildOptions} [options]
   */
  async function compile(entry, options) {
    const { outputFiles, metafile } = await bundle({
      entryPoints: [join(SOURCE, entry)],
      minify: true,
      write: false,
      metafile: true,
      legalComments: "none",
      ...options,
    });
    for (const notice of licences(metafile)) notices.add(notice);
    return outputFiles?.[0]?.text ?? "";
  }

  // Classic scripts, since a page opened from file:// may start no module worker.
  /** @type {import("esbuild").BuildOptions} */
  const worker = { format: "iife", define: { "import.meta.url": "location.href" } };
  const built = {
    // At /app, a plainer name could be that of the site's own script: see index.html.
    "revfind-app.js": await compile("main.ts"),
    "revfind-found.js": await compile("found.ts"),
    "app.css": await compile("app.css"),
    "app-engine.js": await compile("engine/worker.ts", { ...worker, plugins: [expectsLazy] }),
    "app-indexer.js": await compile("keep/indexer.ts", worker),
  };
  const licenceText = [...notices].join(`\n\n${"=".repeat(72)}\n\n`);
  for (const name of COPIED) copyFileSync(join(SOURCE, name), join(folder, name));
  for (const [name, code] of Object.entries(built)) writeFileSync(join(folder, name), code);

  // The page is kept under the folder's own address, to which some hosts redirect index.html.
  const kept = [...readdirSync(folder).sort(), ...BESIDE].map((name) =>
    name.replace("index.html", ""),
  );
  const define = { APP_FILES: JSON.stringify(kept) };
  writeFileSync(join(folder, "sw.js"), await compile("sw.ts", { format: "iife", define }));
  writeFileSync(join(folder, "app-licenses.txt"), `${licenceText}\n`);

  const icon = readFileSync(join(SOURCE, "icon.svg")).toString("base64");
  const [wasm, regex] = ["revfind-engines.wasm", REGEX].map((name) =>
    readFileSync(join(out, name)).toString("base64"),
  );
  const inlined = [
    `<link rel="icon" href="data:image/svg+xml;base64,${icon}">`,
    `<style>${built["app.css"]}</style>`,
    `<script type="module">${inScript(await compile("single.ts"))}</script>`,
    `<script type="text/plain" id="revfind-engine">${inScript(built["app-engine.js"])}</script>`,
    `<script type="text/plain" id="revfind-wasm">${wasm}</script>`,
    `<script type="text/plain" id="revfind-regex">${regex}</script>`,
    `<script type="text/plain" id="revfind-languages">%REVFIND_LANGUAGES%</script>`,
    `<script type="text/plain" id="revfind-index">%REVFIND_INDEX%</script>`,
    `<script type="text/plain" id="licenses">\n${inScript(licenceText)}\n</script>`,
  ];
  const page = readFileSync(join(SOURCE, "index.html"), "utf8");
  const single = page
    .replace(/<!-- astray.*\/astray -->/s, "")
    .replace(/<!-- files.*\/files -->/s, () => inlined.join("\n"));
  writeFileSync(join(folder, "single.html"), single);
}
