// Builds a Pagefind index of the pages that revfind took from a site: each once in each version,
// and only its content element, so that Pagefind is not charged for copies or navigation.

import { readFileSync } from "node:fs";
import { close, createIndex } from "pagefind";
import type { Bench } from "../bench.ts";
import { cached } from "../cache.ts";
import type { Corpus } from "../corpora.ts";
import type { Product } from "../product.ts";
import type { Scope } from "../truth/collection.ts";
import { contentSelector, fileOf, parseFile } from "../truth/html.ts";
import { PEER_PACKAGES } from "./versions.ts";

export interface SitePage {
  /** `pageKey` of its version and path, which Pagefind gets as its url. */
  key: string;
  path: string;
  file: string;
}

/** Hexadecimal, so that no clean-up of urls can alter it. */
export function pageKey(version: number, path: string): string {
  return `/${version}/${Buffer.from(path).toString("hex")}`;
}

export async function sitePages(product: Product, site: Corpus, scope: Scope): Promise<SitePage[]> {
  return product.withIndex(await product.site(site), async (index) => {
    const pages: SitePage[] = [];
    for (const [place, { name }] of index.versions.entries()) {
      if (scope === "latest" && name !== index.latest) continue;
      for (const { path, url } of await index.pages(name)) {
        const file = fileOf(site.folder, url);
        if (!file) throw new Error(`the index of ${site.name} links to ${url}, which is no file`);
        pages.push({ key: pageKey(place, path), path, file });
      }
    }
    return pages;
  });
}

export async function pagefindIndex(product: Product, site: Corpus, scope: Scope): Promise<string> {
  const pages = await sitePages(product, site, scope);
  const content = contentSelector(parseFile(pages.at(-1)?.file ?? ""));
  // Its own default, where there is no content element. Under `body` it would miss the title.
  const rootSelector = content === "body" ? "html" : content;
  const inputs = [site.stamp, pages, rootSelector, PEER_PACKAGES.pagefind];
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

/** The keys of Pagefind's first `limit` pages of the latest version for each query, if it takes part. */
export async function askPagefind(bench: Bench, site: Corpus, queries: string[], limit: number) {
  if (!bench.options.peers || !bench.options.hosts.includes("chromium")) return undefined;
  const file = await pagefindIndex(bench.product, site, "latest");
  return bench.hosts.run("chromium", "pagefindPages", { file, queries, limit });
}
