// Starts a benchmark program: installs the peers' packages, then bundles the TypeScript, which
// neither Node 20 nor Chromium runs as it is.
//
//   node benches/run.js main|paper|scale ARGUMENTS...

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensurePackages } from "../scripts/tools/install.js";
import { root, run, say, script } from "../scripts/tools/shell.js";

const benches = join(root, "benches");
/** From here the bundles find both the peers' packages and the project's. */
const outdir = join(benches, "node_modules/.bundles");

function ensurePeerPackages() {
  const stamp = join(benches, "node_modules/.lock-hash");
  const lock = readFileSync(join(benches, "package-lock.json"));
  const hash = createHash("sha256").update(lock).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  say("Installing the peers' npm packages");
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  run([...npm, "ci", "--prefix", benches, "--ignore-scripts", "--no-audit", "--silent"]);
  writeFileSync(stamp, hash);
}

await script(async () => {
  const [program = "main", ...args] = process.argv.slice(2);
  ensurePackages();
  ensurePeerPackages();

  const { build } = await import("esbuild");
  const common = /** @type {const} */ ({ bundle: true, format: "esm", outdir, outbase: benches });
  await build({ ...common, entryPoints: [join(benches, "probe/page.ts")] });
  await build({
    ...common,
    entryPoints: [join(benches, `${program}.ts`), join(benches, "probe/node.ts")],
    platform: "node",
    packages: "external",
    external: [join(root, "scripts/*")],
  });

  /** @type {{ main(args: string[]): Promise<void> }} */
  const { main } = await import(pathToFileURL(join(outdir, `${program}.js`)).href);
  await main(args);
});
