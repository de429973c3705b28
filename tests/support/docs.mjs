// Takes the examples out of the manual, so that the tests run what readers will copy.
//
//   examples("docs/box.md", "html")          every html block, as { heading, code }
//   example("docs/box.md", "Theming", "css") the code of the one such block under that heading
//   runExample(code, "js", folder)           runs it in a project that has revfind installed
//
// In JavaScript, a line `expression; // => value` becomes an assertion of deep equality.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pkg, root, succeed } from "./site.mjs";

/** The fenced blocks of a page in one language. There must be at least one. */
export function examples(page, language) {
  const found = [];
  let heading = "";
  const parts = /^#+ (?<title>.*)$|^```(?<tag>\w*).*\n(?<code>[\s\S]*?)^```$/gm;
  for (const { groups } of readFileSync(join(root, page), "utf8").matchAll(parts)) {
    if (groups.title !== undefined) heading = groups.title;
    else if (groups.tag === language) found.push({ heading, code: groups.code });
  }
  assert.notEqual(found.length, 0, `${page} has no ${language} example`);
  return found;
}

export function example(page, heading, language) {
  const found = examples(page, language).filter((block) => block.heading === heading);
  assert.equal(found.length, 1, `${page} should have one ${language} example under "${heading}"`);
  return found[0].code;
}

/** Makes `import "revfind"` and `npx revfind` in `folder` mean this checkout. */
export function linkPackage(folder) {
  const modules = join(folder, "node_modules");
  if (existsSync(join(modules, "revfind"))) return;
  mkdirSync(join(modules, ".bin"), { recursive: true });
  symlinkSync(root, join(modules, "revfind"));
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(pkg, "cli.js")}" "$@"\n`;
  writeFileSync(join(modules, ".bin/revfind"), command, { mode: 0o755 });
}

/** Runs `sh` or `js` code in `folder`, requires that it succeed, and gives its standard output. */
export function runExample(code, language, folder) {
  linkPackage(folder);
  if (language === "sh") {
    const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH;
    const env = { ...process.env, PATH, npm_config_offline: "true" };
    return succeed("sh", ["-ec", code], { cwd: folder, env });
  }
  const checked = code.replace(/^(.*); +\/\/ => (.*)$/gm, "assert.deepEqual($1, $2);");
  const file = join(folder, "example.mjs");
  writeFileSync(file, `import assert from "node:assert/strict";\n${checked}`);
  return succeed(process.execPath, [file], { cwd: folder });
}
