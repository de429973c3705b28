// Holds the files that browsers get to the oldest browsers that the README names.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import binaryen from "binaryen";
import { transformSync } from "esbuild";
import { allHave, features, isWidespread, lacking, mdn } from "../support/compat.mjs";
import { pkg, root } from "../support/site.mjs";

const read = (...path) => readFileSync(join(...path), "utf8");
const found = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (m) => m[1]))];

const NAMED = /\b(Chrome|Firefox|Safari) (\d+(?:\.\d+)?)/g;
const OLDEST = Object.fromEntries(
  Array.from(read(root, "README.md").matchAll(NAMED), ([, name, version]) => [
    name.toLowerCase(),
    Number(version),
  ]),
);

const built = readdirSync(pkg, { recursive: true });
const FOR_NODE = ["build.js", "cli.js", "docusaurus.js"];
const scripts = built.filter((file) => /^(?!glue).*\.js$/.test(file) && !FOR_NODE.includes(file));
const sheets = built.filter((file) => file.endsWith(".css"));

test("the oldest browsers are stated once", () => {
  assert.deepEqual(Object.keys(OLDEST), ["chrome", "firefox", "safari"]);
  const pages = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  const manual = [read(root, "README.md"), ...pages.map((name) => read(root, "docs", name))];
  assert.equal(manual.join("").match(NAMED).length, 3);
});

test("they can parse every script and style sheet", () => {
  const oldest = Object.entries(OLDEST).map((pair) => pair.join(""));
  assert.ok(scripts.includes("revfind.js") && sheets.includes(join("app", "app.css")));
  for (const file of [...scripts, ...sheets]) {
    const loader = file.endsWith(".css") ? "css" : "js";
    const [lowered, untouched] = [oldest, "esnext"].map(
      (target) => transformSync(read(pkg, file), { loader, target }).code,
    );
    assert.ok(lowered === untouched, `esbuild would rewrite ${file} for them`);
  }
});

const globals = { ...mdn.api, ...mdn.javascript.builtins, WebAssembly: mdn.webassembly.api };
const members = [...features(globals, 2), ...features(globals.Intl, 2)];
// TypeScript already refuses what only one engine has, and its names are often everyday words.
const absentMembers = lacking(
  OLDEST,
  members.filter(([, feature]) => isWidespread(feature)),
);

/** The names in `code` of classes, methods and static members that one of the browsers lacks. */
function lackedByScript(code) {
  const minified = transformSync(code, { minify: true }).code;
  const own = found(minified, /(?:[{,;}]|async |this\.)(\w+)(?=[:=,;}]|\([^()]*\)\{)/g);
  const names = found(
    minified,
    /((?<=[\w)\]?]\.)[a-z]\w+(?=\(|\?\.\()|(?<=new )\w+|\b[A-Z]\w+(?=[(.]))/g,
  );
  const statics = found(minified, /\b([A-Z]\w+\.\w+)/g).filter((name) => {
    const [owner, member] = name.split(".");
    const feature = globals[owner]?.[`${member}_static`] ?? globals[owner]?.[member];
    return feature && !allHave(OLDEST, feature);
  });
  return [...names.filter((name) => absentMembers.has(name) && !own.includes(name)), ...statics];
}

const SCRIPTS_DO_WITHOUT = [
  // Used only where they exist. tests/browser/box-faults.test.mjs tries the box without them.
  ...["CSS.highlights", "Highlight", "hidePopover", "showPopover", "togglePopover"],
  // Likewise, by wasm-bindgen and by jsdiff.
  ...["Symbol.dispose", "segment"],
  // A method of the command's host, which is another file's.
  "variable",
];

test("the scripts need no class or method that they lack", () => {
  const tooNew = "AbortSignal.any([]); new CloseWatcher(); node.checkVisibility(); node.append()";
  assert.deepEqual(lackedByScript(tooNew), ["CloseWatcher", "checkVisibility", "AbortSignal.any"]);
  for (const file of scripts) {
    const needed = lackedByScript(read(pkg, file)).filter(
      (name) => !SCRIPTS_DO_WITHOUT.includes(name),
    );
    assert.deepEqual(needed, [], file);
  }
});

/** What has a fallback, or only looks better. */
const STYLES_DO_WITHOUT = `contain-intrinsic-size content-visibility field-sizing forced-color-adjust
  light-dark scrollbar-width text-wrap user-select`;

test("the styles need no property, function, selector or rule that they lack", () => {
  const [, ofBox] = /(:host\{.*forced-colors.*?\}\})/.exec(read(pkg, "revfind.js"));
  const css = [ofBox, ...sheets.map((file) => read(pkg, file))].join("");
  const { properties, types, selectors, "at-rules": rules } = mdn.css;
  const used = [
    [/[{;]\s*([a-z-]+):/g, features(properties, 1)],
    [/([a-z-]+)\(/g, features(types, 3)],
    [/:([a-z][a-z-]*)(?=[^;{}]*\{)/g, features(selectors, 1)],
    [/@([a-z-]+)/g, features(rules, 1)],
  ].flatMap(([pattern, named]) => {
    const absent = lacking(OLDEST, named);
    return found(css, pattern).filter((name) => absent.has(name));
  });
  assert.deepEqual(used.sort(), STYLES_DO_WITHOUT.split(/\s+/));
});

test("they can start the worker and compile every wasm file", () => {
  assert.ok(allHave(OLDEST, mdn.api.Worker.Worker.ecmascript_modules));
  const { Features } = binaryen;
  const extensions = {
    "fixed-width-SIMD": Features.SIMD128,
    "bulk-memory-operations": Features.BulkMemory | Features.BulkMemoryOpt,
    "non-trapping-float-to-int-conversions": Features.NontrappingFPToInt,
    "sign-extension-operations": Features.SignExt,
    "reference-types": Features.ReferenceTypes | Features.CallIndirectOverlong,
    "multi-value": Features.Multivalue,
  };
  const allowed = Object.entries(extensions)
    .filter(([name]) => allHave(OLDEST, mdn.webassembly[name]))
    .reduce((all, [, bits]) => all | bits, Features.MutableGlobals);
  const modules = built.filter((file) => file.endsWith(".wasm"));
  assert.ok(modules.includes("revfind.wasm"));
  for (const file of modules) {
    const module = binaryen.readBinary(readFileSync(join(pkg, file)));
    module.setFeatures(allowed);
    assert.ok(module.validate(), `${file} uses an extension of wasm that they lack`);
    module.dispose();
  }
});
