// Names a version in one line: its name or hash, its date, and its message.

import type { Version } from "../../client/index.ts";
import { type Child, html } from "../../view/dom.ts";
import { day, isCommit, moment, shortName } from "../versions.ts";
import { webLink } from "./links.ts";

function line(version: Version | undefined, lead: string, name: Child): HTMLElement {
  const message = version?.message;
  return html(
    "span",
    { class: "version" },
    html("span", {}, lead && `${lead} `, name),
    day(version) && " ",
    day(version) && html("time", { title: moment(version) }, day(version)),
    message && " ",
    message && html("bdi", { class: "message", title: message }, message),
  );
}

function nameOf(version: Version | undefined): HTMLElement {
  return html("bdi", { class: isCommit(version) ? "name hash" : "name" }, shortName(version));
}

/** With no link, so that it can stand in a control. */
export function versionLabel(version: Version | undefined, lead = ""): HTMLElement {
  return line(version, lead, nameOf(version));
}

/** With a link to the commit, if the index has one. */
export function versionLine(version: Version | undefined, lead = ""): HTMLElement {
  const name = nameOf(version);
  return line(version, lead, webLink(version?.commitUrl ?? "", undefined, name) ?? name);
}
