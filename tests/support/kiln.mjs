// A small versioned site for the tests of the box and the app: the manual of an imaginary kiln.
//
//   "pyrometer"  is in two pages: firing.html from 2.1 on, and glazes.html always
//   "--damper"   is in firing.html from 2.1 to 2.4, and nowhere after
//   "crackle"    is in glazes.html in 3.0 only, split by inline tags

import { revfind, writeFolder } from "./site.mjs";

export const VERSIONS = ["1.0", "2.1", "2.4", "3.0"];

export const BOX = `<script type="module" src="/revfind/revfind.js"></script>
<revfind-box src="/revfind/index.revfind"></revfind-box>`;

/** A whole page, with `header` above its content. */
export function htmlPage(title, content, header = "") {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title>
<meta name="viewport" content="width=device-width"></head>
<body><header>${header}</header><main><h1>${title}</h1>${content}</main></body></html>`;
}

function paragraphs(count, words) {
  return Array.from({ length: count }, (_, at) => `<p>${words} ${at + 1}.</p>`).join("");
}

function pagesOf(version) {
  const since = (first, text) => (VERSIONS.indexOf(version) >= VERSIONS.indexOf(first) ? text : "");
  const damper = since("2.1", since("3.0", "x") ? "" : "<p>Pass --damper to open the flue.</p>");
  const pages = {
    "index.html": ["Kiln", "<p>Kiln runs electric kilns from a schedule.</p>"],
    "firing.html": [
      "Firing",
      `${since("2.4", paragraphs(30, "Safety note"))}${paragraphs(80, "Loading step")}
       <h2 id="heat">Measuring heat</h2>
       <p>Raise the heat ${since("3.0", "very ")}slowly at first.</p>
       ${since("2.1", "<p>Read the pyrometer each hour.</p>")}${damper}
       ${paragraphs(80, "Cooling step")}`,
    ],
    "glazes.html": [
      "Glazes",
      `<p>A pyrometer is less exact than a cone. Try the Café glaze.</p>
       ${paragraphs(60, "Mixing step")}<h2 id="faults">Faults</h2>
       ${since("3.0", "<p>Fast cooling gives a <b>crac</b>k<i>le</i> finish.</p>")}
       ${paragraphs(60, "Sieving step")}<p>Wash the buckets last.</p>`,
    ],
  };
  for (let at = 1; at <= 25; at++) {
    pages[`clays/${at}.html`] = [`Clay ${at}`, `<p>Stoneware body number ${at}.</p>`];
  }
  return pages;
}

/** The site's files. `header(version)` is put at the top of each page. */
export function kilnFiles(header = () => "") {
  return Object.fromEntries(
    VERSIONS.flatMap((version) =>
      Object.entries(pagesOf(version)).map(([path, [title, content]]) => [
        `${version}/${path}`,
        htmlPage(title, content, header(version)),
      ]),
    ),
  );
}

/** Writes the site with `stable` as an alias of 3.0, indexes it, and gives its folder. */
export function buildKiln(header, flags = []) {
  const folder = writeFolder({ ...kilnFiles(header), stable: { symlink: "3.0" } });
  revfind(["build", folder, ...flags]);
  return folder;
}
