// Makes a file of the package from each of the box's translations, and tells each bundle where they are.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../tools/shell.js";
import { LEAST_BYTES } from "./pieces.js";

const SOURCE = join(root, "www/element/translations");

/** Each is also a language tag. */
export const TRANSLATIONS = readdirSync(SOURCE)
  .filter((file) => file.endsWith(".json"))
  .map((file) => basename(file, ".json"))
  .sort();

/** @param {string} name */
export const translationFile = (name) => `revfind-strings-${name}.json`;

/** @param {string} out */
export function buildTranslations(out) {
  for (const tag of TRANSLATIONS) {
    const words = JSON.parse(readFileSync(join(SOURCE, `${tag}.json`), "utf8"));
    const padded = Buffer.alloc(LEAST_BYTES, " ");
    const bytes = Buffer.from(JSON.stringify({ tag, ...words }));
    writeFileSync(
      join(out, translationFile(tag)),
      Buffer.concat([bytes, padded.subarray(bytes.length)]),
    );
  }
}

/**
 * The module `#translations`. Each runtime looks where it looks for the languages' pieces.
 * @param {import("./bundles.js").Runtime} runtime
 */
export function translationsModule(runtime) {
  // A bundler copies a file only if its name is spelt out in a `new URL`.
  const urls = TRANSLATIONS.map(
    (name) => `["${name}", () => new URL("./${translationFile(name)}", import.meta.url)]`,
  );
  const copied = `(name) => new Map([${urls}]).get(name)?.()`;
  // Joined at run time, or a bundler would take the name for a pattern and copy every match.
  const file = `${JSON.stringify(translationFile("*"))}.replace("*", name)`;
  const folder = runtime === "script" ? "import.meta.url" : "index";
  const beside = `(name, index) =>
    /^(${TRANSLATIONS.join("|")})$/.test(name) ? new URL(${file}, ${folder}) : undefined`;
  if (runtime === "either") {
    return `export default import.meta.env?.SSR === false ? ${copied} : ${beside};`;
  }
  return `export default ${runtime === "module" ? copied : beside};`;
}
