// A site in several languages. In each, the query is a form of a word that its page does not hold.

import { join } from "node:path";
import { revfind, writeFolder } from "./site.mjs";

const page = (lang, text) =>
  `<!doctype html><html lang="${lang}"><meta charset="utf-8"><title>${lang}</title><main><p>${text}</main>`;

export const POLYGLOT = {
  "de.html": page("de-CH", "Das Haus steht am See."),
  "en.html": page("en", "One policy covers all."),
  "nb.html": page("nb", "En innstilling holder."),
  "ru.html": page("ru", "Эта ТАБЛИЦА пуста."),
  "sw.html": page("sw", "Jedwali hili ni tupu."),
};

/** The files that it needs. English is in the reader, and Swahili has no piece. */
export const PIECES = ["revfind-lang-de.wasm", "revfind-lang-no.wasm", "revfind-lang-ru.wasm"];

export const QUERIES = [
  "wo sind die Häusern",
  "policies",
  "innstillingene",
  "таблицами",
  "jedwali",
];
export const FOUND = Object.keys(POLYGLOT);

/** Builds the site, and gives the folder of its index and runtime. */
export function polyglotFolder() {
  const site = writeFolder(POLYGLOT);
  revfind(["build", site]);
  return join(site, "revfind");
}

/** The page that each query finds with no typo mended, or null. It can be sent to a browser. */
export async function firstPages(index, queries) {
  const answers = await Promise.all(queries.map((query) => index.search(query, { loose: true })));
  return answers.map(({ pages, corrected }) => (!corrected && pages[0]?.path) || null);
}

export const piecesAmong = (paths) =>
  paths.flatMap((path) => /revfind-lang-.*/.exec(path) ?? []).sort();
