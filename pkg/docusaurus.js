// www/docusaurus/plugin.ts
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "./build.js";
var packaged = (path) => fileURLToPath(new URL(path, import.meta.url));
function revfind({ baseUrl, siteConfig }, { id: _, ...options } = {}) {
  const isBuild = process.env.NODE_ENV === "production";
  const script = {
    tagName: "script",
    attributes: { type: "module", src: `${baseUrl}revfind/revfind.js` }
  };
  return {
    name: "revfind",
    getThemePath: () => packaged("docusaurus/theme"),
    getClientModules: () => ["docusaurus/box.css", ...isBuild ? [] : ["element.js"]].map(packaged),
    injectHtmlTags: () => ({ headTags: isBuild ? [script] : [] }),
    async postBuild({ outDir }) {
      const urls = siteConfig.trailingSlash === false ? "bare" : "folder";
      await build(outDir, { urls, ...options, outDir: join(outDir, "revfind") });
    }
  };
}
export {
  revfind as default
};
