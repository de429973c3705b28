// Builds a Pagefind index of the pages that revfind took from a site: each once in each version,
// and only its content element, so that Pagefind is not charged for copies or navigation.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { close, createIndex } from "pagefind";
import { cached } from "../cache.ts";
import type { Site } from "../corpora.ts";
import manifest from "../package.json" with { type: "json" };
import type { Product } from "../product.ts";
import type { Scope } from "../truth/collection.ts";

/** What a site's owner would tell Pagefind to index, the most particular first. */
const CONTENT = [
  ".theme-doc-markdown",
  ".mainContainer .post",
  ".md-content__inner",
  "[role=main]",
  "main",
  "article",
];

/** A page's url for Pagefind. Its path is hexadecimal, so that no clean-up of urls can alter it. */
function keyOf(version: number, path: string): string {
  return `/${version}/${Buffer.from(path).toString("hex")}`;
}

export function pathOfKey(key: string): string {
  return String(Buffer.from(key.split("/")[2] ?? "", "hex"));
}

/** The file that a static host gives for a url. */
function fileOf(site: Site, url: string): string {
  const path = join(site.folder, decodeURIComponent(url.split("#")[0] ?? ""));
  const isFile = (file: string) => statSync(file, { throwIfNoEntry: false })?.isFile();
  const file = [path, join(path, "index.html")].find(isFile);
  if (!file) throw new Error(`the index of ${site.name} links to ${url}, which is no file`);
  return file;
}

async function pagesOf(product: Product, site: Site, scope: Scope) {
  return product.withIndex(await product.index(site), async (index) => {
    const pages: { key: string; file: string }[] = [];
    for (const [place, { name }] of index.versions.entries()) {
      if (scope === "latest" && name !== index.latest) continue;
      for (const { path, url } of await index.pages(name)) {
        pages.push({ key: keyOf(place, path), file: fileOf(site, url) });
      }
    }
    return pages;
  });
}

export async function pagefindIndex(product: Product, site: Site, scope: Scope): Promise<string> {
  const pages = await pagesOf(product, site, scope);
  const { document } = parseHTML(readFileSync(pages.at(-1)?.file ?? "", "utf8"));
  // `html` is its own default. Under `body` it would miss the title.
  const rootSelector = CONTENT.find((selector) => document.querySelector(selector)) ?? "html";
  const inputs = [site.stamp, pages, rootSelector, manifest.dependencies.pagefind];
  return cached(`${site.name}-${scope}.pagefind`, inputs, async (outputPath) => {
    try {
      const { index, errors } = await createIndex({ rootSelector });
      for (const { key, file } of pages) {
        const reply = await index?.addHTMLFile({ url: key, content: readFileSync(file, "utf8") });
        errors.push(...(reply?.errors ?? []));
      }
      errors.push(...((await index?.writeFiles({ outputPath }))?.errors ?? []));
      if (errors.length) throw new Error(`Pagefind failed: ${errors.join("; ")}`);
    } finally {
      await close();
    }
  });
}
