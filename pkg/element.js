// www/view/versions.ts
var SPANS_SHOWN = 3;
function placeOf(versions, called) {
  const named = versions.findIndex(({ name }) => name === called);
  return named < 0 ? versions.findIndex(({ aliases }) => aliases.includes(called)) : named;
}
function describeSpans(spans, name, range) {
  const parts = spans.map(
    ([first, last]) => first === last ? name(first) : range(name(first), name(last))
  );
  return parts.length > SPANS_SHOWN ? `${parts[0]}, \u2026, ${parts.at(-1)}` : parts.join(", ");
}

// www/element/site.ts
function safeUrl(url, base) {
  try {
    const resolved = new URL(url, base);
    const { protocol } = resolved;
    return /^https?:$/.test(protocol) || protocol === location.protocol ? resolved : void 0;
  } catch {
    return void 0;
  }
}
function siteRoot(src, base) {
  const root = safeUrl(
    base ?? "..",
    base === null ? new URL(src, document.baseURI) : document.baseURI
  );
  if (!root) throw new Error(`Results cannot link to ${base ?? src}. Set base to a web address.`);
  if (base && !root.pathname.endsWith("/")) root.pathname += "/";
  return root;
}
function versionHere(root, versions) {
  const here = folders(location).map((name) => name.replace(/\.html$/, ""));
  let best = [];
  let depth = 0;
  let home;
  let path = [];
  for (const [place, version] of versions.entries()) {
    if (version.url !== versions[place - 1]?.url) {
      home = safeUrl(version.url, root);
      path = folders(home ?? root);
    }
    if (home?.origin !== location.origin) continue;
    const inside = path.every(
      (name, at) => name === here[at] || name === version.name && version.aliases.includes(here[at] ?? "")
    );
    if (!inside || path.length < depth) continue;
    if (path.length > depth) best = [];
    best.push(version);
    depth = path.length;
  }
  if (best.length < 2) return best[0];
  for (const folder of here.slice(depth)) {
    const named = best[placeOf(best, folder)];
    if (named) return named;
  }
  return void 0;
}
function folders(url) {
  return url.pathname.split("/").filter(Boolean).map(decode);
}
function decode(part2) {
  try {
    return decodeURIComponent(part2);
  } catch {
    return part2;
  }
}
function linkTo(snippet, root, isBeingRead) {
  const url = safeUrl(snippet.url, root);
  return !url || isBeingRead || snippet.headingRanges ? url?.href : withTextFragment(url, snippet);
}
function withTextFragment(url, { text, ranges: [range] }) {
  if (!range) return url.href;
  const before = /(?:\s(\S+) )?(\S*)$/.exec(text.slice(0, range[0]));
  const after = /^(\S*)(?: (\S+) )?/.exec(text.slice(range[1]));
  const [, prefix, head = ""] = before ?? [];
  const [, tail = "", suffix] = after ?? [];
  const quote = (part2) => encodeURIComponent(part2).replaceAll("-", "%2D");
  const directive = [
    prefix && `${quote(prefix)}-`,
    quote(head + text.slice(...range) + tail),
    suffix && `-${quote(suffix)}`
  ];
  return `${url.href}${url.hash ? "" : "#"}:~:text=${directive.filter(Boolean).join()}`;
}

// www/element/arrival.ts
var NAME = "revfind";
var NOTE_MS = 6e4;
var WATCH_MS = 5e3;
var MOST_MATCHES = 500;
var TERM_LENGTH = 200;
var STYLE = `@layer ${NAME}{::highlight(${NAME}){background:var(--revfind-highlight,#ffe27a);color:#1b1d26}}`;
var watch;
var styled = false;
function announce(url, terms) {
  const note = { url, terms, time: Date.now() };
  try {
    localStorage.setItem(NAME, JSON.stringify(note));
  } catch {
  }
  watchFor(note);
}
function arrive() {
  const note = readNote();
  if (note && isHere(note.url)) watchFor(note);
}
function clearHighlights() {
  clearInterval(watch);
  CSS.highlights?.delete(NAME);
}
function readNote() {
  try {
    const note = JSON.parse(localStorage.getItem(NAME) ?? "");
    const fresh = Date.now() - note.time < NOTE_MS;
    if (!fresh || isHere(note.url)) localStorage.removeItem(NAME);
    return fresh ? note : void 0;
  } catch {
    return void 0;
  }
}
function isHere(url) {
  const page = (path) => decode(path).replace(/(\/index)?(\.html?)?\/?$/, "");
  return page(new URL(url).pathname) === page(location.pathname);
}
function watchFor({ url, terms }) {
  clearHighlights();
  if (!CSS.highlights) return;
  const until = Date.now() + WATCH_MS;
  let painted;
  const look = () => {
    if (Date.now() > until) {
      clearInterval(watch);
      readNote();
    }
    if (!isHere(url) || painted?.collapsed === false) return;
    const id = decode(new URL(url).hash.slice(1).replace(/:~:.*/, ""));
    painted = paint(document.getElementById(id) ?? document.getElementsByName(id)[0], terms);
  };
  watch = setInterval(look, 100);
}
function paint(anchor, terms) {
  const ranges = findRanges(anchor, terms);
  const [first] = ranges;
  if (!first) return void 0;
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
  const top = anchor ? anchor.getBoundingClientRect().top : -scrollY;
  if (first.getBoundingClientRect().bottom - top > innerHeight * 0.8) {
    holder?.scrollIntoView({ block: "center", behavior: "instant" });
    const offset = first.getBoundingClientRect().top - innerHeight / 2;
    scrollBy({ top: offset, behavior: "instant" });
  }
  return first;
}
function* occurrences(text, terms) {
  const source = terms.flatMap((term) => [term, term.normalize("NFD")]).sort((one, other) => other.length - one.length).map((term) => term.slice(0, TERM_LENGTH).replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|").replace(/\s+/g, "\\s*");
  for (const { index, 0: match } of source ? text.matchAll(new RegExp(source, "g")) : []) {
    yield [index, index + match.length];
  }
}
function findRanges(anchor, terms) {
  const main = "main, [role=main]";
  const root = (anchor ? anchor.closest(main) : document.querySelector(main)) ?? document.body;
  const walker = document.createTreeWalker(
    root,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
    (node) => {
      if (!(node instanceof Element)) return NodeFilter.FILTER_ACCEPT;
      const unread = node.matches(
        "script, style, noscript, nav, rt, rp, [hidden], [data-revfind-ignore]"
      );
      return unread ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
    }
  );
  if (anchor) walker.currentNode = anchor;
  const pieces = [];
  let text = "";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    pieces.push([node, text.length]);
    text += node.nodeValue;
  }
  let at = 0;
  const point = (offset, inside) => {
    while ((pieces[at + 1]?.[1] ?? Infinity) <= inside) at++;
    const [node, start] = pieces[at] ?? [root, offset];
    return [node, offset - start];
  };
  const ranges = [];
  for (const [start, end] of occurrences(text, terms)) {
    const range = new Range();
    range.setStart(...point(start, start));
    range.setEnd(...point(end, end - 1));
    if (ranges.push(range) === MOST_MATCHES) break;
  }
  return ranges;
}

// www/view/keys.ts
function isComposing(event) {
  return event.isComposing || event.keyCode === 229;
}
function isSearchShortcut(event) {
  if (event.defaultPrevented || isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) {
    return /^k$/i.test(event.key) && !event.altKey && !event.shiftKey;
  }
  const [target] = event.composedPath();
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !typing;
}

// styles:./box.css
var box_default = ':host{--accent: var(--revfind-accent, light-dark(#3d4ed7, #a3b0ff));--back: var(--revfind-background, light-dark(#fff, #1b1d26));--text: var(--revfind-text, light-dark(#1b1d26, #ebedf5));--muted: var(--revfind-muted, light-dark(#5a6072, #a6acbf));--line: var(--revfind-border, light-dark(#dadde6, #383c4d));--radius: var(--revfind-radius, 10px);--width: var(--revfind-width, 40em);--mark: var(--revfind-mark, light-dark(#ffe9a0, #ffcf4038));--mark-text: var(--revfind-mark-text, light-dark(#1b1d26, #ffe9a8));--tint: color-mix(in srgb, var(--accent) 10%, var(--back));--shadow: 0 1px 3px #0002, 0 16px 48px -8px #0004;display:block;font-family:var(--revfind-font, inherit)}@supports not (color: light-dark(#000,#fff)){:host{--accent: var(--revfind-accent, LinkText);--back: var(--revfind-background, Canvas);--text: var(--revfind-text, CanvasText);--muted: var(--revfind-muted, CanvasText);--line: var(--revfind-border, #8886);--mark: var(--revfind-mark, #ffe9a0);--mark-text: var(--revfind-mark-text, #1b1d26)}}:host([dialog]){display:inline-block}:host([hidden]),[hidden]{display:none!important}*{box-sizing:border-box}.field,.button,.panel,dialog{font-size:var(--revfind-font-size, medium);font-style:normal;font-weight:400;line-height:1.4;font-variant-ligatures:no-contextual;letter-spacing:normal;text-align:start;text-transform:none;white-space:normal;color:var(--text);background:var(--back)}.dark{color-scheme:dark}button,input,select,kbd{margin:0;padding:0;border:0;font:inherit;color:inherit;background:none}button,select{cursor:pointer}:focus-visible{outline:2px solid var(--accent);outline-offset:1px}.icon{flex:none;width:1.125em;height:1.125em;fill:none;stroke:currentColor;stroke-width:1.7;stroke-linecap:round;stroke-linejoin:round;color:var(--muted)}kbd{min-width:1.7em;padding:.1em .4em;border:1px solid var(--line);border-radius:5px;font-size:.75em;text-align:center;white-space:nowrap}.unseen{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}.field,.button{display:flex;align-items:center;gap:.55em;width:100%;min-width:0;height:var(--field-height, 2.5em);padding-inline:.75em .45em;border:1px solid var(--line);border-radius:var(--radius)}.button{color:var(--muted)}.field:hover,.button:hover{border-color:var(--muted)}.field:has(.input:focus){border-color:var(--accent);outline:3px solid color-mix(in srgb,var(--accent) 22%,transparent)}.input{flex:1;min-width:0;height:100%;outline:0}.input::placeholder{color:var(--muted);opacity:1}.button span{flex:1;padding-inline-end:1.5em;font-size:.9375em}.clear{display:flex;padding:.3em;border-radius:50%}.clear:hover{background:var(--tint)}.panel{display:flex;flex-direction:column;min-height:0}:host>.panel,dialog{padding:0;border:1px solid var(--line);border-radius:calc(var(--radius) * 1.3);box-shadow:var(--shadow);overflow:hidden}:host>.panel{position:fixed;z-index:2147483647;inset:auto;margin:0;width:max(var(--field),var(--width) * .9);max-height:min(var(--room),36em)}dialog{width:var(--width);max-height:min(80dvh,44em);margin-top:10dvh}dialog[open]{display:flex;flex-direction:column}dialog::backdrop{background:#0b0d1680}.top{--field-height: 3em;display:flex;align-items:center;gap:.5em;padding:.75em}.top .input{font-size:1.0625em}.close{display:none;padding:.6em .4em;color:var(--accent)}.bar{order:-1;display:flex;flex:none;align-items:center;gap:1em;min-height:3.3em;padding-block:.5em .4em;padding-inline:1.5em .9em;font-size:.8125em;color:var(--muted)}dialog .bar{min-height:2.6em;padding-top:0}.summary{flex:1;min-width:0;overflow-wrap:anywhere}.picker{max-width:50%;field-sizing:content;padding:.35em .5em;border:1px solid var(--line);border-radius:calc(var(--radius) * .7);font-weight:500;color:var(--text);background:var(--back);text-overflow:ellipsis}.keys{display:flex;flex:none;gap:1.4em;padding:.7em 1.6em;border-top:1px solid var(--line);font-size:.75em;color:var(--muted)}.keys span{display:flex;align-items:center;gap:.35em}.keys kbd{font-size:.92em}.results{padding:0 .5em .5em;overflow-y:auto;overscroll-behavior:contain;scroll-padding-block:.5em;scrollbar-width:thin;outline:0}.results>a{position:relative;display:grid;grid-template-columns:minmax(0,1fr) auto;align-items:center;gap:.2em .75em;padding:.65em .72em;border-radius:calc(var(--radius) * .8);color:inherit;text-decoration:none}[aria-selected=true]{background:var(--tint);outline:1px solid color-mix(in srgb,var(--accent) 55%,transparent);outline-offset:-1px}.results .icon{position:absolute;inset-block-end:.75em;inset-inline-end:.75em;visibility:var(--enter, hidden)}[aria-selected=true],.results:not(:has([aria-selected=true]))>.result:first-child{--enter: visible}.results>.section{margin-inline-start:.85em;padding-block:.35em;border-inline-start:2px solid var(--line);border-start-start-radius:0;border-end-start-radius:0}.trail,.place{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}.place{font-size:.9375em}.title{font-weight:600}.step{margin-inline:.15em;color:var(--muted)}.range{max-width:16em;padding:.1em .6em;overflow:hidden;border-radius:1em;font-size:.75em;font-variant-numeric:tabular-nums;text-overflow:ellipsis;white-space:nowrap;color:var(--muted);background:color-mix(in srgb,var(--text) 6%,transparent)}.trail,.missing{grid-column:1 / -1;font-size:.75em;color:var(--muted)}.missing{font-style:italic}.snippet{grid-column:1 / -1;margin-inline-end:2em;font-size:.84375em;line-height:1.5;color:var(--muted);overflow-wrap:anywhere}.section .place{font-size:.84375em;font-weight:600}.section>.snippet{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}mark{border-radius:3px;color:var(--mark-text);background:var(--mark)}.notice{display:grid;justify-items:center;gap:.8em;padding:1.2em 1.5em 2em;text-align:center;overflow-wrap:anywhere}.notices{overflow-y:auto}.bar[hidden]~* .notice{padding-top:2em}.notice>.icon{box-sizing:content-box;width:1.375em;height:1.375em;padding:.65em;border-radius:50%;color:var(--accent);background:color-mix(in srgb,currentColor 11%,transparent)}.warning>.icon{color:light-dark(#c0262d,#ff9b9b)}p{margin:.25em 0 0;font-size:.84375em;color:var(--muted)}.headline{font-size:.9375em;font-weight:600;color:inherit}.actions{display:flex;flex-wrap:wrap;justify-content:center;gap:.5em}.action{padding:.55em 1em;border:1px solid var(--line);border-radius:calc(var(--radius) * .8);font-size:.84375em;font-weight:600}.action:first-child{border-color:var(--accent);color:var(--back);background:var(--accent)}.progress{width:12em;height:4px;margin-top:1em;overflow:hidden;border-radius:2px;background:var(--line)}.progress:before{content:"";display:block;width:var(--done);height:100%;background:var(--accent)}@media(prefers-reduced-motion:no-preference){:host>.panel,dialog[open]{animation:appear .12s ease-out}.progress:before{transition:width .2s}.progress:not([aria-valuenow]):before{animation:sweep .9s ease-in-out infinite alternate}}@keyframes appear{0%{transform:translateY(-4px)}}@keyframes sweep{to{margin-inline-start:70%}}@media(max-width:40em),(hover:none){.keys,.button kbd,.results .icon{display:none}.close{display:block}.button span{padding-inline-end:.4em}.snippet{margin:0}}@media(max-width:40em){dialog{width:100%;max-width:none;height:100dvh;max-height:none;margin:0;border:0;border-radius:0}.place,.section>.snippet{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:3;white-space:normal;overflow-wrap:anywhere}.results>a{align-items:baseline}.range{max-width:10em}.picker{font-size:max(1em,16px)}}@media(forced-colors:active){[aria-selected=true]{outline:2px solid Highlight}.progress:before{background:Highlight}}';

// www/view/dom.ts
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === void 0) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}
function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => Boolean(child)));
}
function html(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}
function button(attributes, onClick, ...children) {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}
function icon(path) {
  const attributes = { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: path }));
}
function marked(text, ranges) {
  const children = [];
  let done = 0;
  for (const [start, end] of ranges) {
    if (end <= done) continue;
    const from = Math.max(start, done);
    children.push(text.slice(done, from), html("mark", { part: "mark" }, text.slice(from, end)));
    done = end;
  }
  return [...children, text.slice(done)];
}

// www/element/frame.ts
var GAP = 8;
var LEAST_HEIGHT = 220;
function inlineFrame(host, view, signal) {
  const { field, panel, input } = view;
  panel.popover = "manual";
  panel.hidden = true;
  const isOpen = () => !panel.hidden;
  const place = () => {
    if (!isOpen()) return;
    const { top, bottom, left, right, width } = field.getBoundingClientRect();
    const screenWidth = document.documentElement.clientWidth;
    const screenBottom = visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight;
    const below = screenBottom - bottom;
    const upwards = below < LEAST_HEIGHT && top > below;
    const { style } = panel;
    style.setProperty("--field", `${width}px`);
    style.setProperty("--room", `${(upwards ? top : below) - 2 * GAP}px`);
    style.maxWidth = `${screenWidth - 2 * GAP}px`;
    style.top = `${upwards ? top - GAP : bottom + GAP}px`;
    style.translate = upwards ? "0 -100%" : "";
    const wanted = left + right > screenWidth ? right - panel.offsetWidth : left;
    style.left = `${Math.max(GAP, Math.min(wanted, screenWidth - panel.offsetWidth - GAP))}px`;
  };
  const frame = {
    nodes: [field, panel, view.status],
    isOpen,
    open() {
      if (isOpen() || !host.isConnected) return;
      panel.hidden = false;
      panel.showPopover?.();
      view.setOpen(true);
      place();
    },
    close() {
      if (isOpen()) panel.hidePopover?.();
      panel.hidden = true;
      view.setOpen(false);
    }
  };
  const closeIfOutside = (event) => {
    if (!event.composedPath().includes(host)) frame.close();
  };
  addEventListener("pointerdown", closeIfOutside, { signal, capture: true });
  addEventListener("focusin", closeIfOutside, { signal });
  addEventListener("scroll", place, { signal, capture: true, passive: true });
  addEventListener("resize", place, { signal });
  visualViewport?.addEventListener("resize", place, { signal });
  field.addEventListener("click", () => input.focus(), { signal });
  input.addEventListener("click", frame.open, { signal });
  return frame;
}
function dialogFrame(view, label, signal) {
  const { field, panel, input, trigger, close } = view;
  panel.popover = null;
  panel.hidden = false;
  panel.style.cssText = "";
  const top = html("div", { class: "top" }, field, close);
  const dialog = html("dialog", { part: "dialog", "aria-label": label }, top, panel, view.status);
  const frame = {
    nodes: [trigger, dialog],
    isOpen: () => dialog.open,
    open() {
      if (dialog.open) return;
      dialog.showModal();
      view.setOpen(true);
      input.select();
    },
    close: () => dialog.close()
  };
  const onKey = (event) => {
    if (!isSearchShortcut(event) || !trigger.getClientRects().length) return;
    event.preventDefault();
    if (dialog.open && event.key !== "/") frame.close();
    else frame.open();
  };
  addEventListener("keydown", onKey, { signal });
  dialog.addEventListener("keydown", onKey);
  dialog.addEventListener("mousedown", (event) => {
    if (event.target !== dialog) return;
    event.preventDefault();
    frame.close();
  });
  dialog.addEventListener("close", () => view.setOpen(dialog.open));
  trigger.addEventListener("click", frame.open, { signal });
  close.addEventListener("click", frame.close, { signal });
  return frame;
}

// www/element/session.ts
import { open } from "./index.js";

// www/view/picker.ts
var BATCH = 100;
function fillPicker(picker, [value, label], versions, chosen) {
  const special = html("option", { value }, label);
  picker.replaceChildren(special);
  const addBatch = (end) => {
    if (special.parentNode !== picker) return;
    const start = Math.max(0, end - BATCH);
    for (const { name, aliases, date } of versions.slice(start, end).reverse()) {
      const note = aliases.join(", ") || date?.slice(0, 10);
      picker.append(html("option", { value: name }, note ? `${name} (${note})` : name));
    }
    picker.value = chosen();
    if (start > 0) setTimeout(addBatch, 20, start);
  };
  addBatch(versions.length);
}

// www/element/answer.ts
var SEARCH = { loose: true, limit: 10 };
var SURVEY_SIZE = 50;
function lacksAWord({ pages: [first, ...others], corrected }) {
  const isLacking = (word) => others.every((page) => page.missing?.includes(word));
  return Boolean(!first || corrected || first.missing?.some(isLacking));
}
async function answer(index, query, version, signal) {
  const results = await index.search(query, { ...SEARCH, version, signal });
  if (version === "all" || index.versions.length < 2 || !lacksAWord(results)) return { results };
  const here = index.versions.findIndex(({ name }) => name === version);
  let older = -1;
  let newer = Infinity;
  for (let offset = 0; older < 0 || older < here - 1; offset += SURVEY_SIZE) {
    const survey = { ...SEARCH, version: "all", offset, limit: SURVEY_SIZE, signal };
    const all = await index.search(query, survey);
    if (all.corrected && results.total) return { results };
    const whole = all.pages.filter((page) => !page.missing);
    for (const [first, last] of whole.flatMap((page) => page.versions)) {
      if (last < here) older = Math.max(older, last);
      if (first > here) newer = Math.min(newer, first);
    }
    if (whole.length < SURVEY_SIZE) break;
  }
  const nearest = index.versions[older] ?? index.versions[newer];
  if (!nearest) return { results };
  return { results: { total: 0, pages: [] }, elsewhere: { name: nearest.name, older: older >= 0 } };
}

// www/element/session.ts
var Session = class {
  rows = [];
  /** The version that the reader picked, which overrides the page's own. */
  picked;
  #host;
  #view;
  #say;
  #opening;
  #lifetime = new AbortController();
  #search = new AbortController();
  #listing;
  #version = "";
  constructor(host, view, say) {
    this.#host = host;
    this.#view = view;
    this.#say = say;
  }
  /** Shows the answer to what is in the field. Resolves to false if a newer search overtook it. */
  async search() {
    this.#search.abort();
    this.#search = new AbortController();
    const { signal } = this.#search;
    this.#listing = void 0;
    try {
      const src = this.#host.getAttribute("src");
      if (!src) throw new Error("<revfind-box> needs a src attribute with the index's address.");
      const root = siteRoot(src, this.#host.getAttribute("base"));
      this.#opening ??= this.#load(src);
      const index = await this.#opening;
      signal.throwIfAborted();
      await this.#answer(index, root, signal);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
    return !signal.aborted;
  }
  /** Adds the next results to the list, if there are any. */
  async extend() {
    const listing = this.#listing;
    if (!listing?.hasMore) return;
    listing.hasMore = false;
    const { index, query, version, offset, signal } = listing;
    try {
      const results = await index.search(query, { ...SEARCH, version, offset, signal });
      signal.throwIfAborted();
      this.#list(listing, results);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }
  /** Frees the index. The next search loads it again. */
  release() {
    this.#search.abort();
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#opening?.then(
      (index) => index.close(),
      () => void 0
    );
    this.#opening = this.#listing = void 0;
    this.rows.length = 0;
    this.#view.showPicker(false);
  }
  /** Searches another version, at the reader's wish. */
  pick(version) {
    this.picked = version;
    void this.search();
  }
  async #load(src) {
    const view = this.#view;
    const label = this.#say("loading");
    const { signal } = this.#lifetime;
    view.showLoading(label);
    const index = await open(new URL(src, document.baseURI), {
      signal,
      onProgress({ loaded, total }) {
        if (!signal.aborted) view.showLoading(label, total ? loaded / total : void 0);
      }
    });
    if (!signal.aborted) {
      fillPicker(
        view.picker,
        ["all", this.#say("allVersions")],
        index.versions,
        () => this.#version
      );
      view.showPicker(index.versions.length > 1);
    }
    return index;
  }
  async #answer(index, root, signal) {
    const view = this.#view;
    const say = this.#say;
    const beingRead = versionHere(root, index.versions)?.name;
    const asked = this.picked || this.#host.getAttribute("version") || beingRead || index.latest;
    const version = index.versions[placeOf(index.versions, asked)]?.name ?? asked;
    this.#version = version;
    if (view.picker.value !== version) view.picker.value = version;
    const query = view.input.value.trim();
    if (!query) return this.#invite();
    const { results, elsewhere } = await answer(index, query, version, signal);
    signal.throwIfAborted();
    this.rows.length = 0;
    if (elsewhere) return this.#pointTo(elsewhere, version);
    if (!results.pages.length) {
      const title = say("noMatch", { query });
      return view.showNotice({ picture: "lens", title, detail: say("noMatchHint") });
    }
    this.#listing = { index, root, beingRead, query, version, signal, offset: 0, hasMore: false };
    this.#list(this.#listing, results);
  }
  #list(listing, { pages, total, more, corrected }) {
    const say = this.#say;
    const rows = pages.flatMap((page) => this.#rowsOf(listing, page));
    const isFirst = this.rows.length === 0;
    this.rows.push(...rows);
    listing.offset += pages.length;
    listing.hasMore = more || listing.offset < total;
    const count = `${total}${more ? "+" : ""}`;
    const summary = corrected ? say("corrected", { query: corrected }) : say(count === "1" ? "onePage" : "pages", { count });
    this.#view[isFirst ? "showResults" : "addResults"](summary, rows);
  }
  #rowsOf({ index: { versions }, root, beingRead }, page) {
    const range = describeSpans(
      versions.length > 1 ? page.versions : [],
      (place) => versions[place]?.name ?? "",
      (first, last) => this.#say("range", { first, last })
    );
    const missing = page.missing && this.#say("missing", { words: page.missing.join(", ") });
    return page.snippets.map((snippet, place) => ({
      page,
      snippet,
      href: linkTo(snippet, root, page.version === beingRead),
      ...place === 0 && { about: { range, missing } }
    }));
  }
  #invite() {
    const say = this.#say;
    this.rows.length = 0;
    this.#view.showNotice({ picture: "lens", title: say("empty"), detail: say("emptyHint") });
  }
  #pointTo({ name, older }, version) {
    const say = this.#say;
    this.#view.showNotice({
      picture: "clock",
      title: say(older ? "lastSeen" : "firstSeen", { version, other: name }),
      actions: [
        [say("searchIn", { version: name }), () => this.pick(name)],
        [say("searchAll"), () => this.pick("all")]
      ]
    });
  }
  #fail(error) {
    const { code, message } = error;
    if (code === "EMPTY_PATTERN") {
      this.#invite();
      return;
    }
    if (code !== "UNKNOWN_VERSION" && code !== "LIMIT") this.release();
    this.rows.length = 0;
    this.#view.showNotice({
      picture: "warning",
      title: this.#say("failed"),
      detail: message ?? String(error),
      actions: [[this.#say("retry"), () => this.search()]]
    });
  }
};

// www/element/strings.ts
var ENGLISH = {
  label: "Search",
  placeholder: "Search the docs",
  close: "Close",
  clear: "Clear",
  version: "Version",
  allVersions: "All versions",
  range: "{first} to {last}",
  empty: "Find a word, part of a name, or symbols",
  emptyHint: "Put \u201Cquotes\u201D around words to keep them together.",
  loading: "Loading search\u2026",
  onePage: "1 page",
  pages: "{count} pages",
  corrected: "Showing results for \u201C{query}\u201D",
  missing: "Without {words}",
  noMatch: "No results for \u201C{query}\u201D",
  noMatchHint: "Check the spelling, or try fewer words.",
  lastSeen: "Not in {version}. Last seen in {other}.",
  firstSeen: "Not in {version}. First seen in {other}.",
  searchIn: "Search {version}",
  searchAll: "Search all versions",
  failed: "Search is not available",
  retry: "Try again",
  keyMove: "move",
  keyOpen: "open",
  keyClose: "close"
};
function sayer(replaced) {
  return (key, values = {}) => String(replaced[key] ?? ENGLISH[key]).replace(
    /\{(\w+)\}/g,
    (whole, name) => String(values[name] ?? whole)
  );
}

// www/view/icons.ts
var LENS = "M9 15A6 6 0 1 0 9 3a6 6 0 0 0 0 12Zm4.5-1.5L17 17";
var CROSS = "m5.5 5.5 9 9m0-9-9 9";
var CLOCK = "M3.2 8.5A7 7 0 1 1 3.5 12.5M3 4.5v4h4M10 6.5v4l2.5 1.5";
var WARNING = "M10 3 2.5 16.5h15ZM10 8.5V12m0 2.2v.1";

// www/element/rows.ts
var ENTER = "M16 5v4a3 3 0 0 1-3 3H4m3.5-3.5L4 12l3.5 3.5";
var part = (name) => ({
  class: name,
  part: name
});
function words(name, text, ranges = []) {
  return html("bdi", part(name), ...marked(text, ranges));
}
function option({ page, snippet, href, about }, place) {
  const { text, ranges, heading, headingRanges, cutBefore, cutAfter } = snippet;
  const below = heading !== page.title && heading;
  return html(
    "a",
    {
      ...about ? part("result") : part("section"),
      id: `result-${place}`,
      role: "option",
      "aria-selected": "false",
      tabindex: -1,
      href
    },
    about && page.trail && words("trail", page.trail.join(" \u203A ")),
    html(
      "span",
      { class: "place" },
      about && words("title", page.title, page.titleRanges),
      about && below && html("span", { class: "step" }, " \u203A "),
      (below || !about) && words("heading", heading ?? page.title, headingRanges)
    ),
    about?.range && words("range", about.range),
    text && html(
      "span",
      { ...part("snippet"), dir: "auto" },
      // The word joiner keeps the ellipsis from having a line to itself.
      cutBefore && "\u2026\u2060",
      ...marked(text, ranges),
      cutAfter && "\u2026"
    ),
    about?.missing && words("missing", about.missing),
    icon(ENTER)
  );
}

// www/element/view.ts
var PICTURES = { lens: LENS, clock: CLOCK, warning: WARNING };
var View = class {
  input = html("input", {
    ...part("input"),
    type: "text",
    role: "combobox",
    dir: "auto",
    inputmode: "search",
    enterkeyhint: "go",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    "aria-autocomplete": "list",
    "aria-controls": "results",
    "aria-expanded": "false"
  });
  clear = html("button", { ...part("clear"), type: "button", hidden: true }, icon(CROSS));
  close = html("button", { ...part("close"), type: "button" });
  trigger = html("button", {
    ...part("button"),
    type: "button",
    "aria-haspopup": "dialog",
    "aria-keyshortcuts": "/ Control+K Meta+K"
  });
  field = html("div", part("field"), icon(LENS), this.input, this.clear);
  picker = html("select", { ...part("picker"), hidden: true });
  list = html("div", {
    ...part("results"),
    id: "results",
    role: "listbox",
    tabindex: -1,
    hidden: true
  });
  #summary = html("div", part("summary"));
  #notice = html("div", { class: "notices" });
  #keys = html("div", { ...part("keys"), "aria-hidden": "true" });
  #bar = html("div", { class: "bar", hidden: true }, this.#summary, this.picker);
  /** The bar shows first, but follows the results so that the first option in the tree is one of them. */
  panel = html("div", part("panel"), this.list, this.#bar, this.#notice, this.#keys);
  /** Speaks each state. It lies outside the panel, since a region that has just appeared is not read. */
  status = html("div", { class: "unseen", role: "status" });
  /** Called when the last result comes into view. */
  onListEnd = () => void 0;
  #listEnd = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) this.onListEnd();
  });
  #progress;
  #isOpen = false;
  #selected = -1;
  label(say) {
    const name = { "aria-label": say("label") };
    setAttributes(this.input, { ...name, placeholder: say("placeholder") });
    setAttributes(this.list, name);
    this.picker.ariaLabel = say("version");
    this.clear.ariaLabel = say("clear");
    fill(this.close, say("close"));
    const shortcut = /Mac|iP/.test(navigator.platform) ? "\u2318 K" : "Ctrl K";
    const shortcutKey = html("kbd", { "aria-hidden": "true" }, shortcut);
    fill(this.trigger, icon(LENS), html("span", {}, say("label")), shortcutKey);
    const hint = (words2, ...keys) => html("span", {}, ...keys.map((key) => html("kbd", {}, key)), words2);
    fill(
      this.#keys,
      hint(say("keyMove"), "\u2191", "\u2193"),
      hint(say("keyOpen"), "\u21B5"),
      hint(say("keyClose"), "esc")
    );
  }
  setOpen(isOpen) {
    this.#isOpen = isOpen;
    this.input.ariaExpanded = String(isOpen && !this.list.hidden);
    if (!isOpen) this.select(-1);
  }
  showPicker(shown) {
    this.picker.hidden = !shown;
    this.#bar.hidden = !shown && !this.#summary.textContent;
  }
  /** `share` is from 0 to 1, or absent while the size is unknown. */
  showLoading(label, share) {
    if (!this.#progress) {
      const bar = html("div", { ...part("progress"), role: "progressbar", "aria-label": label });
      this.#show("", label, html("div", part("notice"), bar, html("p", {}, label)));
      this.#progress = bar;
    }
    const percent = share === void 0 ? void 0 : Math.round(Math.min(share, 1) * 100);
    setAttributes(this.#progress, { "aria-valuenow": percent });
    this.#progress.style.setProperty("--done", `${percent ?? 30}%`);
  }
  showNotice({ picture, title, detail, actions = [] }) {
    const failure = picture === "warning";
    const words2 = html(
      "div",
      { role: failure && "alert" },
      html("p", { class: "headline", dir: "auto" }, title),
      detail && html("p", { dir: "auto" }, detail)
    );
    const buttons = actions.map(
      ([label, act]) => button(
        part("action"),
        () => {
          this.input.focus();
          act();
        },
        label
      )
    );
    const notice = html(
      "div",
      { class: `notice ${picture}`, part: "notice" },
      icon(PICTURES[picture]),
      words2,
      buttons.length > 0 && html("div", { class: "actions" }, ...buttons)
    );
    this.#show("", failure ? "" : title, notice);
  }
  showResults(summary, rows) {
    this.#show(summary, summary);
    this.addResults(summary, rows);
  }
  addResults(summary, rows) {
    fill(this.#summary, html("bdi", {}, summary));
    for (const row of rows) this.list.append(option(row, this.list.childElementCount));
    this.list.hidden = false;
    this.setOpen(this.#isOpen);
    this.#listEnd.disconnect();
    if (this.list.lastElementChild) this.#listEnd.observe(this.list.lastElementChild);
  }
  /** Makes the result at `place` the one that Enter opens. -1 is none. */
  select(place) {
    this.list.children[this.#selected]?.setAttribute("aria-selected", "false");
    this.#selected = place;
    const chosen = this.list.children[place];
    chosen?.setAttribute("aria-selected", "true");
    setAttributes(this.input, { "aria-activedescendant": chosen?.id });
  }
  /** Moves the selection one result down or up, round the ends. */
  step(by) {
    const count = this.list.childElementCount;
    if (!count) return;
    this.select(this.#selected + by < 0 ? count - 1 : (this.#selected + by) % count);
    this.choice()?.scrollIntoView({ block: "nearest" });
  }
  /** What Enter acts on: the selected result, else the first, else the notice's first button. */
  choice() {
    return this.list.children[Math.max(this.#selected, 0)] ?? this.#notice.querySelector("button");
  }
  /** The place of the result that a pointer event is about, or -1. */
  placeOf({ target }) {
    return [...this.list.children].findIndex((row) => row.contains(target));
  }
  #show(summary, spoken, notice) {
    this.#progress = void 0;
    fill(this.#summary, summary);
    fill(this.status, spoken);
    fill(this.#notice, notice);
    if (this.list.firstChild) this.list.scrollTop = 0;
    fill(this.list);
    this.list.hidden = true;
    this.setOpen(this.#isOpen);
    this.select(-1);
    this.showPicker(!this.picker.hidden);
  }
};

// www/element/box.ts
var Base = globalThis.HTMLElement ?? Object;
var PROPERTIES = ["src", "base", "version", "dialog", "strings"];
var RevfindBox = class extends Base {
  static observedAttributes = PROPERTIES;
  #root = this.attachShadow({ mode: "open" });
  #view = new View();
  #strings = {};
  #say = (...words2) => sayer(this.#strings)(...words2);
  #session = new Session(this, this.#view, this.#say);
  #frame;
  #mounted;
  #searching = Promise.resolve(false);
  #searchedAt;
  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(box_default);
    this.#root.adoptedStyleSheets = [sheet];
    this.#listen();
  }
  /** The index's address. */
  get src() {
    return this.getAttribute("src") ?? "";
  }
  set src(value) {
    this.#reflect("src", value);
  }
  /** The folder that results link into. By default, the parent of `src`'s folder. */
  get base() {
    return this.getAttribute("base") ?? "";
  }
  set base(value) {
    this.#reflect("base", value);
  }
  /** A version's name or alias, or "all". By default, the version in the page's address. */
  get version() {
    return this.getAttribute("version") ?? "";
  }
  set version(value) {
    this.#reflect("version", value);
  }
  /** Whether the box is a button that opens a dialog. */
  get dialog() {
    return this.hasAttribute("dialog");
  }
  set dialog(value) {
    this.toggleAttribute("dialog", value === "" || Boolean(value));
  }
  /** Replacements for the box's words, as an object or as JSON. */
  get strings() {
    return this.#strings;
  }
  set strings(value) {
    const strings = (typeof value === "string" ? JSON.parse(value) : value) ?? {};
    if (JSON.stringify(strings) === JSON.stringify(this.#strings)) return;
    this.#strings = { ...strings };
    this.#session.release();
    this.#mount();
  }
  /** Opens the box and focuses its field, with `query` in it if one is given. */
  show(query) {
    const { input } = this.#view;
    this.#frame?.open();
    input.focus();
    if (query === void 0) return;
    input.value = query;
    this.#search();
  }
  /** Hides the results, or the dialog. */
  close() {
    this.#frame?.close();
  }
  connectedCallback() {
    for (const name of PROPERTIES) {
      const own = Object.getOwnPropertyDescriptor(this, name);
      if (own && Reflect.deleteProperty(this, name)) Reflect.set(this, name, own.value);
    }
    this.#mounted = new AbortController();
    this.#mount();
  }
  disconnectedCallback() {
    this.#mounted?.abort();
    this.#mounted = void 0;
    queueMicrotask(() => this.isConnected || this.#session.release());
  }
  attributeChangedCallback(name, before, value) {
    if (before === value) return;
    if (name === "strings") this.strings = value ?? {};
    if (name === "dialog") this.#mount();
    if (name === "src") this.#session.release();
    if (name === "src" || name === "version") this.#session.picked = void 0;
    this.#searchedAt = void 0;
    if (this.#frame?.isOpen()) this.#search();
  }
  #reflect(name, value) {
    if (value) this.setAttribute(name, value);
    else this.removeAttribute(name);
  }
  #mount() {
    if (!this.#mounted) return;
    this.#mounted.abort();
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const view = this.#view;
    view.label(this.#say);
    view.setOpen(false);
    this.#frame = this.dialog ? dialogFrame(view, this.#say("label"), signal) : inlineFrame(this, view, signal);
    this.#root.replaceChildren(...this.#frame.nodes);
    this.#matchPage();
  }
  #listen() {
    const view = this.#view;
    const { input, clear, picker, list, panel } = view;
    const session = this.#session;
    input.addEventListener("focus", () => {
      this.#matchPage();
      if (session.rows.length && this.#searchedAt === location.pathname) this.#frame?.open();
      else this.#search();
    });
    input.addEventListener("input", () => {
      clearHighlights();
      this.#search();
    });
    input.addEventListener("keydown", (event) => isComposing(event) || this.#onKey(event));
    clear.addEventListener("click", () => this.show(""));
    picker.addEventListener("change", () => session.pick(picker.value));
    view.onListEnd = () => session.extend();
    panel.addEventListener("mousedown", (event) => {
      if (event.target.closest("a, button")) event.preventDefault();
    });
    list.addEventListener("mousemove", (event) => {
      if (event.movementX || event.movementY) view.select(view.placeOf(event));
    });
    list.addEventListener("click", (event) => this.#onChoice(event));
    list.addEventListener("auxclick", (event) => this.#onChoice(event));
    for (const type of ["keydown", "keypress", "keyup"]) {
      this.#root.addEventListener(type, (event) => this.#contain(event));
    }
  }
  #search() {
    const { input, clear } = this.#view;
    clear.hidden = !input.value;
    this.#frame?.open();
    this.#searchedAt = location.pathname;
    this.#searching = this.#session.search();
  }
  /** A dark page that declares no `color-scheme` shows itself by its light text. */
  #matchPage() {
    const declared = getComputedStyle(this).colorScheme !== "normal";
    const { color } = getComputedStyle(document.body ?? this);
    const green = /^rgba?\(\d+, (\d+)/.exec(color)?.[1];
    for (const node of this.#root.children) {
      node.classList.toggle("dark", !declared && Number(green) > 160);
    }
  }
  #onKey(event) {
    const view = this.#view;
    const { key } = event;
    if (key !== "ArrowDown" && key !== "ArrowUp" && key !== "Enter") return;
    event.preventDefault();
    if (!this.#frame?.isOpen()) this.#search();
    else if (key === "Enter") void this.#enter(event);
    else view.step(key === "ArrowDown" ? 1 : -1);
  }
  /** Waits for the answer to what was typed, so that Enter never opens a stale result. */
  async #enter({ ctrlKey, metaKey, shiftKey }) {
    const before = this.#view.choice();
    if (!await this.#searching || !this.#frame?.isOpen()) return;
    const choice = this.#view.choice();
    if (choice instanceof HTMLButtonElement && choice !== before) return;
    const click = { bubbles: true, cancelable: true, ctrlKey, metaKey, shiftKey };
    choice?.dispatchEvent(new MouseEvent("click", click));
  }
  #onChoice(event) {
    const row = this.#session.rows[this.#view.placeOf(event)];
    if (!row?.href) return;
    announce(row.href, row.page.marks ?? []);
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    this.close();
    const detail = { url: row.href.replace(/#?:~:.*/, ""), page: row.page };
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    if (!this.dispatchEvent(new CustomEvent("revfind-navigate", options))) event.preventDefault();
  }
  /** To the page, a key typed here comes from no field, and themes bind letters such as "n". */
  #contain(event) {
    const { input, trigger } = this.#view;
    if (event.target === trigger || event.ctrlKey || event.metaKey) return;
    event.stopPropagation();
    if (event.type !== "keydown" || event.key !== "Escape" || isComposing(event)) return;
    event.preventDefault();
    if (this.#frame?.isOpen()) input.focus();
    else this.show("");
    this.close();
  }
};

// www/element/index.ts
if (globalThis.customElements && !customElements.get("revfind-box")) {
  customElements.define("revfind-box", RevfindBox);
  arrive();
}
export {
  RevfindBox
};
