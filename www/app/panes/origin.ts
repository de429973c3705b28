// Says how an open page came to be as it is: the version that last touched it, and its moves.

import type { Version } from "../../client/index.ts";
import { type Child, html } from "../../view/dom.ts";
import { placeOf } from "../../view/versions.ts";
import type { Stretch } from "../engine/life.ts";
import type { PageView } from "../engine/page.ts";
import type { Overview } from "../engine/worker.ts";
import { changesIn, linkTo, type State } from "../state.ts";
import { fullName } from "../versions.ts";
import { versionLine } from "./version-line.ts";

const DID = { added: "Added in", changed: "Changed in", moved: "Moved in" };

/** Whether the text on show came back after the page had been deleted. */
export function isRestored({ shown, life }: PageView): boolean {
  return shown?.change === "added" && life.some(({ last }) => last < shown.first);
}

/** The version that made the text on show, or deleted the page, and the way to all that it did. */
export function origin(view: PageView, state: State, versions: readonly Version[]): Child[] {
  const { shown, life, place } = view;
  const before = life.findLast(({ first }) => first <= place);
  // The page is there under another path, but the two versions compared do not pair the two.
  if (!shown && before && before.last >= place) return [];
  const version = versions[shown ? shown.first : (before?.last ?? -2) + 1];
  if (!version) return [];
  let lead = shown ? DID[shown.change] : "Deleted in";
  if (isRestored(view)) lead = "Restored in";
  // Nothing is known of the time before the first version.
  if (shown?.first === 0) lead = "First seen in";
  else if (shown && (view.diff ? state.from : shown.first < place))
    lead = `Last ${lead.toLowerCase()}`;
  const href = linkTo({ ...state, ...changesIn(version.name) });
  return [versionLine(version, lead), html("a", { class: "link", href }, "All changed pages")];
}

/** Where the page was before and went afterwards. Each links to the change that did it. */
export function fate(view: PageView, state: State, { versions, latest }: Overview): Child[] {
  const { shown, life, of, place, diff } = view;
  const badge = (kind: string, words: string, at: number, part?: string): HTMLElement => {
    const version = versions[at];
    const page = part ? { page: part, of: "" } : { of };
    const href = linkTo({ ...state, ...page, at: version?.name ?? "", from: "", match: 0 });
    const title = `${words} in ${fullName(version)}`;
    return html("a", { class: `badge ${kind}`, href, title }, words);
  };
  const moves = life.filter(({ from }) => from !== undefined);
  const came = shown && moves.findLast(({ first }) => first <= place);
  const went = moves.find(({ first }) => first > place);
  // A diff may reach over several moves, or over one that no single version made.
  const other = shown && diff?.base?.path !== shown.path ? diff?.base : undefined;
  const from = other?.path ?? came?.from;
  const end = (life.at(-1)?.last ?? 0) + 1;
  const split = came?.parts && came.from === from ? came : undefined;
  const later = ({ path, first, parts }: Stretch): HTMLElement[] =>
    parts?.map((part, at) =>
      badge("is-moved", `${at ? "and" : "Later split into"} ${part}`, first, part),
    ) ?? [badge("is-moved", `Later moved to ${path}`, first)];
  return [
    from && badge("is-moved", `${split ? "Split" : "Moved"} from ${from}`, came?.first ?? place),
    ...(split?.parts ?? [])
      .filter((part) => part !== split?.path)
      .map((part) => badge("is-moved", `Another part: ${part}`, split?.first ?? place, part)),
    ...(shown && went && !other ? later(went) : []),
    end <= placeOf(versions, latest) &&
      badge("is-removed", place < end ? "Later deleted" : "Deleted", end),
  ];
}
