// A generated site that is just large enough to get a lazy form.
//
//   const site = largeSite();          // built, with its files in site/revfind/
//   rebuild(site, "another seed");     // the next deploy

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BOX } from "./kiln.mjs";
import { seeded } from "./random.mjs";
import { revfind, tempFolder, writeFolder } from "./site.mjs";

const SYLLABLES = "ka lin mor te sul pra vo den ri gol na bex shu wy fip qua".split(" ");
const PAGES = 200;

/** The word of this rank. Those of low rank are on every page. */
export function word(rank) {
  return [...(rank + 16).toString(16)]
    .map((digit) => SYLLABLES[Number.parseInt(digit, 16)])
    .join("");
}

/** What only some pages and versions have. */
const RARE = {
  "1.0/p7.html": "The obsolete_damper is gone.",
  "2.0/p7.html": "The obsolete_damper is gone.",
  "3.0/p8.html": "A limekiln burns at x => {900}. 窯の温度を設定する。",
};

function page(seed, version, number) {
  const sections = [0, 1, 2, 3].map((section) => {
    const random = seeded(seed * 1e6 + number * 100 + section * 10 + (section ? 0 : version));
    const words = (count) =>
      Array.from({ length: count }, () => word(Math.floor(8000 ** (random.below(1e6) / 1e6)))).join(
        " ",
      );
    return `<h2 id="s${section}">${words(2)}</h2><p>${words(90)}.</p><p>${words(90)}.</p>`;
  });
  const rare = RARE[`${version}.0/p${number}.html`] ?? "";
  const title = `Page ${number}`;
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<header>${BOX}</header><main><h1>${title}</h1>${sections.join("")}<p>${rare}</p></main>`;
}

/** Writes the pages anew and builds them. Gives the build's summary. */
export function rebuild(site, seed, flags = []) {
  const files = [1, 2, 3].flatMap((version) =>
    Array.from({ length: PAGES }, (_, number) => [
      `${version}.0/p${number}.html`,
      page(seed, version, number),
    ]),
  );
  return JSON.parse(
    revfind(["build", writeFolder(Object.fromEntries(files), site), "--json", ...flags]),
  );
}

export function largeSite(seed = 1, flags = []) {
  const site = tempFolder();
  rebuild(site, seed, flags);
  return site;
}

export const isLazyFile = (name) => name.endsWith(".revlazy");
export const lazyFiles = (site) => readdirSync(join(site, "revfind")).filter(isLazyFile);
