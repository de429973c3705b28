// A built site's HTML, read with a parser that the builder does not use.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";

/** What a site's owner would tell Pagefind to index, the most particular first. */
const CONTENT = [
  ".theme-doc-markdown",
  ".mainContainer .post",
  ".md-content__inner",
  "[role=main]",
  "main",
  "article",
];

/** The file that a static host gives for a url, if there is one. */
export function fileOf(folder: string, url: string): string | undefined {
  const path = join(folder, decodeURIComponent(url.split("#")[0] ?? ""));
  const isFile = (file: string) => statSync(file, { throwIfNoEntry: false })?.isFile();
  return [path, join(path, "index.html")].find(isFile);
}

export function parseFile(file: string): Document {
  return parseHTML(readFileSync(file, "utf8")).document;
}

export function contentSelector(document: Document): string {
  return CONTENT.find((selector) => document.querySelector(selector)) ?? "body";
}

export function anchors(document: Document): Set<string | null> {
  const named = [...document.querySelectorAll("[id], a[name]")];
  return new Set(
    named.flatMap((element) => [element.getAttribute("id"), element.getAttribute("name")]),
  );
}

/** The content's headings as a reader would type them, without permalink signs. */
export function headings(document: Document): string[] {
  const content = document.querySelector(contentSelector(document));
  return [...(content?.querySelectorAll("h1, h2, h3, h4, h5, h6") ?? [])]
    .map(({ textContent }) => (textContent ?? "").replace(/[¶\u200b\p{Co}]|#\s*$/gu, ""))
    .map((text) => text.replace(/\s+/g, " ").trim())
    .filter(Boolean);
}
