// Highlights the matches on the page that a result opens.
//
// The search says which strings to mark, as the page spells them. They travel in localStorage, so
// addresses stay clean and new tabs get them too. They are painted with the CSS Custom Highlight API,
// which leaves the page's DOM to its own framework.

import { offerDismissal } from "./page.ts";
import { decode } from "./site.ts";
import { keep, recall } from "./storage.ts";

const NAME = "revfind";
/** How long a note waits for its page to load. */
const NOTE_MS = 60_000;
/** How long a router or hydration may take to put the page's text in place. */
const WATCH_MS = 5000;
const MOST_MATCHES = 500;
/** Longer terms are cut to this length, which any engine compiles at once. */
const TERM_LENGTH = 200;
const STYLE = `@layer ${NAME}{::highlight(${NAME}){background:var(--revfind-highlight,#ffe27a);color:#1b1d26}}`;

type Note = { url: string; terms: string[]; time: number };

let watch: ReturnType<typeof setInterval> | undefined;
let styled = false;

/** Leaves word for the page at `url`, which may turn out to be this document. */
export function announce(url: string, terms: string[]): void {
  const note = { url, terms, time: Date.now() };
  keep("localStorage", NAME, note);
  watchFor(note);
}

/** Acts on a note that was left for this page, and lets Escape take the highlights away. */
export function arrive(): void {
  const note = readNote();
  if (note && isHere(note.url)) watchFor(note);
  addEventListener("keydown", ({ key }) => key === "Escape" && dismissHighlights(), true);
}

/** Takes the highlights away for good: a reload does not bring them back. */
export function dismissHighlights(): void {
  readNote();
  clearHighlights();
}

function clearHighlights(): void {
  clearInterval(watch);
  CSS.highlights?.delete(NAME);
  offerDismissal(false);
}

/** Reads the note, and removes it if it is for this page or too old. */
function readNote(): Note | undefined {
  const note = recall<Note>("localStorage", NAME);
  const fresh = note && Date.now() - note.time < NOTE_MS;
  if (!fresh || isHere(note.url)) keep("localStorage", NAME);
  return fresh ? note : undefined;
}

/** Hosts redirect between `a`, `a/`, `a.html` and `a/index.html`. */
function isHere(url: string): boolean {
  const page = (path: string): string => decode(path).replace(/(\/index)?(\.html?)?\/?$/, "");
  return page(new URL(url).pathname) === page(location.pathname);
}

function watchFor({ url, terms }: Note): void {
  clearHighlights();
  if (!CSS.highlights) return;
  const until = Date.now() + WATCH_MS;
  let isWaiting = true;
  let painted: Range | undefined;
  // A range collapses when its text is replaced.
  const isPainted = (): boolean => isHere(url) && painted?.collapsed === false;
  const look = (): void => {
    if (isWaiting && isHere(url) && !isPainted()) {
      const id = decode(new URL(url).hash.slice(1).replace(/:~:.*/, ""));
      painted = paint(document.getElementById(id) ?? document.getElementsByName(id)[0], terms);
    }
    if (isWaiting && Date.now() > until) {
      isWaiting = false;
      // Not sooner: a link to this very page may be about to load it again.
      readNote();
    }
    // The watch goes on while there are highlights, since a router may take their page away.
    if (isWaiting || isPainted()) offerDismissal(isPainted());
    else clearHighlights();
  };
  watch = setInterval(look, 100);
}

/** Highlights `terms` from `anchor` on, brings the first match into view, and returns it. */
function paint(anchor: Element | undefined, terms: string[]): Range | undefined {
  const ranges = findRanges(anchor, terms);
  const [first] = ranges;
  if (!first) return undefined;
  if (!styled) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets.push(sheet);
    styled = true;
  }
  CSS.highlights.set(NAME, new Highlight(...ranges));
  const holder = first.startContainer.parentElement;
  const folded = holder?.closest("details");
  if (folded) folded.open = true;
  // Measured from the heading, since the browser may still be scrolling to it.
  const top = anchor ? anchor.getBoundingClientRect().top : -scrollY;
  if (first.getBoundingClientRect().bottom - top > innerHeight * 0.8) {
    holder?.scrollIntoView({ block: "center", behavior: "instant" });
    const offset = first.getBoundingClientRect().top - innerHeight / 2;
    scrollBy({ top: offset, behavior: "instant" });
  }
  return first;
}

/**
 * Where `terms` are in `text`, in order. The index holds its text in NFC, and with white space
 * between blocks that may have none in the page.
 */
function* occurrences(text: string, terms: string[]): Generator<[number, number]> {
  const source = terms
    .flatMap((term) => [term, term.normalize("NFD")])
    .sort((one, other) => other.length - one.length)
    .map((term) => term.slice(0, TERM_LENGTH).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"))
    .join("|")
    .replace(/\s+/g, "\\s*");
  for (const { index, 0: match } of source ? text.matchAll(new RegExp(source, "g")) : []) {
    yield [index, index + match.length];
  }
}

function findRanges(anchor: Element | undefined, terms: string[]): Range[] {
  const main = "main, [role=main]";
  const root = (anchor ? anchor.closest(main) : document.querySelector(main)) ?? document.body;
  const walker = document.createTreeWalker(
    root,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
    (node) => {
      if (!(node instanceof Element)) return NodeFilter.FILTER_ACCEPT;
      const unread = node.matches(
        "script, style, noscript, nav, rt, rp, [hidden], [data-revfind-ignore]",
      );
      return unread ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
    },
  );
  if (anchor) walker.currentNode = anchor;

  // One string for all the text nodes, so that a match may cross inline tags.
  const pieces: [node: Node, start: number][] = [];
  let text = "";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    pieces.push([node, text.length]);
    text += node.nodeValue;
  }
  let at = 0;
  const point = (offset: number, inside: number): [Node, number] => {
    while ((pieces[at + 1]?.[1] ?? Infinity) <= inside) at++;
    const [node, start] = pieces[at] ?? [root, offset];
    return [node, offset - start];
  };

  const ranges: Range[] = [];
  for (const [start, end] of occurrences(text, terms)) {
    const range = new Range();
    range.setStart(...point(start, start));
    range.setEnd(...point(end, end - 1));
    if (ranges.push(range) === MOST_MATCHES) break;
  }
  return ranges;
}
