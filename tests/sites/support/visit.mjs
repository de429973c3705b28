// Publishes a built site as a static host would, and drives the box in it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { newPage } from "../../support/browser.mjs";
import { eventually } from "../../support/page.mjs";
import { serve } from "../../support/server.mjs";
import { revfind } from "../../support/site.mjs";
import { BASE } from "./generators.mjs";

/** Each file of a folder, by its path. */
export function contents(folder) {
  const paths = readdirSync(folder, { recursive: true });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(folder, path))]));
}

/** Injects, and requires that this changes no index and can be undone. */
export function inject(site, flags) {
  const build = (...more) => revfind(["build", site, ...flags, ...more]);
  build();
  const before = contents(site);
  build("--inject");
  build("--inject");
  revfind(["uninject", site]);
  const after = contents(site);
  for (const [path, bytes] of before) assert.ok(bytes.equals(after.get(path)), path);
  build("--inject");
}

/** Serves `site` at BASE. `a` gives `a.html` or `a/index.html` with no redirect, as on many hosts. */
async function publish(t, site, errorPage) {
  const routes = {};
  for (const [path, bytes] of contents(site)) {
    routes[BASE + path] = bytes;
    if (!path.endsWith(".html")) continue;
    const page = (_, response) => response.setHeader("content-type", "text/html").end(bytes);
    routes[BASE + path.replace(/index\.html$/, "")] ??= page;
    routes[(BASE + path).replace(/(\/index)?\.html$/, "")] = page;
    if (path === errorPage) routes[`${BASE}no/such/page`] = page;
  }
  const { url } = await serve(t, { routes });
  return new URL(BASE, url).href;
}

/** Opens `path` of the site. Whatever it asks of other hosts is answered with nothing. */
export async function visit(t, site, path, { errorPage, ...options } = {}) {
  const root = await publish(t, site, errorPage);
  const { page, context, problems } = await newPage(t, options);
  await context.route(
    (url) => !url.href.startsWith(new URL(root).origin) || url.pathname.endsWith("favicon.svg"),
    (route) => route.fulfill({ body: "" }),
  );
  await page.goto(root + path);
  const box = page.locator("revfind-box");
  const result = box.locator("[part=result]").first();
  return {
    page,
    box,
    result,
    problems,
    /** Waits until the page's address is `path` of the site. */
    isAt: (path) => eventually(() => page.url().replace(/#?(:~:.*)?$/, ""), root + path),
    /** Opens the box with its button, and waits for a result that holds `text`. */
    async search(query, text) {
      await box.locator("[part=button]").click();
      await box.locator("[part=input]").fill(query);
      await result.filter({ hasText: text }).waitFor();
    },
  };
}
