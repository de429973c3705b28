// Links that leave the app. An index may come from anyone, so only web addresses are followed.

import { type Child, html } from "../../view/dom.ts";

/** Absent unless `url` is an http or https address. With a `base`, it may start at its root. */
export function webLink(
  url: string,
  base: string | undefined,
  ...children: Child[]
): HTMLElement | undefined {
  try {
    const { protocol, href } = new URL(url, url.startsWith("/") ? base : undefined);
    if (protocol !== "https:" && protocol !== "http:") return undefined;
    return html("a", { class: "link", href, target: "_blank", rel: "noreferrer" }, ...children);
  } catch {
    return undefined;
  }
}
