// `revfind/docusaurus`: gives the theme its search bar, and indexes each locale once it is built.
//
// Docusaurus builds each locale as a site of its own, with its own `baseUrl` and folder. So each gets its
// own index, which also holds where locales are published on different domains.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "../node/build.ts";

/** What the plug-in reads of Docusaurus's `LoadContext`. */
export interface Context {
  baseUrl: string;
  siteConfig: { trailingSlash?: boolean | undefined };
}

/** What it provides of Docusaurus's `Plugin`. */
export interface Plugin {
  name: string;
  getThemePath(): string;
  getClientModules(): string[];
  injectHtmlTags(): { headTags: { tagName: string; attributes: Record<string, string> }[] };
  postBuild(built: { outDir: string }): Promise<void>;
}

const packaged = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Its options are those of `build`. Docusaurus adds `id`. */
export default function revfind(
  { baseUrl, siteConfig }: Context,
  { id: _, ...options }: BuildOptions & { id?: string } = {},
): Plugin {
  // The development server has no folder `revfind`, so there the element is bundled.
  const isBuild = process.env.NODE_ENV === "production";
  const script = {
    tagName: "script",
    attributes: { type: "module", src: `${baseUrl}revfind/revfind.js` },
  };
  return {
    name: "revfind",
    getThemePath: () => packaged("docusaurus/theme"),
    getClientModules: () =>
      ["docusaurus/box.css", ...(isBuild ? [] : ["element.js"])].map(packaged),
    injectHtmlTags: () => ({ headTags: isBuild ? [script] : [] }),
    async postBuild({ outDir }) {
      // Without trailing slashes, the route `a` is written as `a.html`. Otherwise it is `a/index.html`.
      const urls = siteConfig.trailingSlash === false ? "bare" : "folder";
      await build(outDir, { urls, ...options, outDir: join(outDir, "revfind") });
    },
  };
}
