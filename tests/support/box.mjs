// Opens a page of a site that has the box, and finds the box's parts.

import { newPage } from "./browser.mjs";
import { BOX, htmlPage } from "./kiln.mjs";
import { serve } from "./server.mjs";

export const withAttributes = (attributes) =>
  BOX.replace("<revfind-box", `<revfind-box ${attributes}`);

/**
 * Serves `root` and opens `path`. With `header`, the page there is a bare one that has that header.
 * `routes` go to the server, and the other options to the browser.
 */
export async function visitBox(t, root, path, { header, routes, ...options } = {}) {
  const server = await serve(t, { root, routes });
  if (header) {
    server.routes[`/${path.split("?")[0]}`] = htmlPage("Host", "<input aria-label=Other>", header);
  }
  const { page, problems, context } = await newPage(t, options);
  await page.goto(server.url + path);
  const part = (name) => page.locator(`[part=${name}]`);
  return { page, context, problems, server, part, input: part("input").first() };
}
