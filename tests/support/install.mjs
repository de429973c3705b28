// Packs the package and installs it outside the checkout, as a user would.

import { join } from "node:path";
import { root, succeed, tempFolder, writeFolder } from "./site.mjs";

let packed;

/** The path of what `npm pack` makes. */
export function tarball() {
  if (!packed) {
    const folder = tempFolder();
    const name = succeed("npm", ["pack", "--silent", "--pack-destination", folder], { cwd: root });
    packed = join(folder, name.trim());
  }
  return packed;
}

/** A new project with `spec` installed. npm is offline with an empty cache: nothing else can come. */
export function install(spec, env = process.env) {
  const project = writeFolder({ "package.json": '{ "private": true, "type": "module" }' });
  const flags = ["--offline", "--no-audit", "--no-fund", "--cache", tempFolder()];
  succeed("npm", ["install", ...flags, spec], { cwd: project, env });
  return project;
}
