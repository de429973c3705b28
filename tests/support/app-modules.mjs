// Imports the app's TypeScript, for tests of the parts that need no browser.

import { build } from "esbuild";
import { root } from "./site.mjs";

/** Gives all that these files of www/app export. */
export async function importApp(...files) {
  const contents = files.map((file) => `export * from "./${file}";`).join("");
  const stdin = { contents, resolveDir: `${root}/www/app` };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
