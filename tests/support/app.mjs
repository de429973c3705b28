// Exports the app for some files, and opens it in a browser.

import { join } from "node:path";
import { newPage } from "./browser.mjs";
import { serve } from "./server.mjs";
import { buildIndex, revfind, tempFolder } from "./site.mjs";

/** Indexes `files` and exports the app as `target`, a folder or an .html file. Gives its path. */
export function exportApp(files, target = join(tempFolder(), "app")) {
  revfind(["export", buildIndex(files), "-o", target]);
  return target;
}

/** Serves an exported folder and opens it. `headers` and `routes` go to the server. */
export async function visitApp(t, root, hash = "", { headers, routes, ...options } = {}) {
  const server = await serve(t, { root, headers, routes });
  const opened = await newPage(t, options);
  await opened.page.goto(server.url + hash);
  return { ...opened, ...controls(opened.page), server };
}

export function controls(page) {
  return { input: page.getByRole("searchbox"), titles: page.locator(".card .title") };
}

/** Opens the picker with this label, types into it, and takes the first version found. */
export async function pickVersion(page, label, typed) {
  await page.getByRole("button", { name: `${label}: ` }).click();
  await page.getByRole("combobox").fill(typed);
  await page.keyboard.press("Enter");
}
