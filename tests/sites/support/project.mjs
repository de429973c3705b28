// Projects of real generators and bundlers. Their tools are large, so they are installed once, into the
// user's cache folder, and again only when the wanted versions change.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { tarball } from "../../support/install.mjs";
import { succeed, writeFolder } from "../../support/site.mjs";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "revfind/sites");

const ENV = {
  ASTRO_TELEMETRY_DISABLED: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_UPDATE_NOTIFIER: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.invalid",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.invalid",
};

/** A folder with nothing in it but the `tools` folder that `install` makes for `packages`. */
function project(name, packages, tools, install) {
  const folder = join(CACHE, name);
  const stamp = join(folder, tools, ".wanted");
  const isInstalled = existsSync(stamp) && readFileSync(stamp, "utf8") === packages.join();
  mkdirSync(folder, { recursive: true });
  for (const entry of readdirSync(folder)) {
    if (entry !== tools || !isInstalled) rmSync(join(folder, entry), { recursive: true });
  }
  const PATH = [".bin", "bin"].map((bin) => join(folder, tools, bin) + delimiter).join("");
  const env = { ...process.env, ...ENV, PATH: PATH + process.env.PATH };
  const run = (program, ...words) => succeed(program, words, { cwd: folder, env });
  if (!isInstalled) {
    install(run, folder);
    writeFileSync(stamp, packages.join());
  }
  return { folder, run, write: (files) => writeFolder(files, folder) };
}

/** A project with these npm packages, and with revfind as it is packed now. */
export function nodeProject(name, packages) {
  const made = project(name, packages, "node_modules", (run, folder) => {
    writeFolder({ "package.json": "{}" }, folder);
    run("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", ...packages);
  });
  const dependencies = Object.fromEntries(packages.map((spec) => spec.split(/(?<=.)@/)));
  made.write({ "package.json": JSON.stringify({ private: true, dependencies }) });
  // Bundlers keep what they read there, and take a package of the same version for unchanged.
  for (const stale of ["revfind", ".cache", ".astro", ".vite"]) {
    rmSync(join(made.folder, "node_modules", stale), { recursive: true, force: true });
  }
  mkdirSync(join(made.folder, "node_modules/revfind"));
  made.run("tar", "-xzf", tarball(), "-C", "node_modules/revfind", "--strip-components=1");
  return made;
}

/** A project with these Python packages. */
export function pythonProject(name, packages) {
  return project(name, packages, ".venv", (run) => {
    run("python3", "-m", "venv", ".venv");
    run("pip", "install", "--quiet", ...packages);
  });
}
