// www/view/keys.ts
function isComposing(event) {
  return event.isComposing || event.keyCode === 229;
}
function isSearchShortcut(event) {
  if (isComposing(event)) return false;
  if (event.ctrlKey || event.metaKey) {
    return (/^k$/i.test(event.key) || event.keyCode === 75) && !event.altKey && !event.shiftKey;
  }
  const [target] = event.composedPath();
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !typing;
}

// www/element/page.ts
var boxes = /* @__PURE__ */ new Map();
var pageTag = () => document.documentElement.lang.trim().toLowerCase().replace("_", "-");
var primarySubtag = (tag) => tag.toLowerCase().replace(/[-_].*/, "");
var isShown = (box) => box.getClientRects().length > 0;
function leader() {
  const shown = [...boxes.keys()].filter(isShown);
  return shown.find((box) => box.hasAttribute("dialog")) ?? shown[0];
}
function offerDismissal(isOffered) {
  for (const [box, view] of boxes) view.showDismiss(isOffered && box === leader());
}
function takeShortcuts(box, act, signal) {
  for (const capture of [true, false]) {
    const onKey = (event) => {
      if (!isSearchShortcut(event) || box !== leader()) return;
      const target = event.composedPath()[0];
      const isEditing = target.isContentEditable || target.localName === "textarea";
      if (isEditing && (capture || event.defaultPrevented)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      act(event.key);
    };
    addEventListener("keydown", onKey, { signal, capture });
  }
}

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
function versionHere(root, versions, languages) {
  const folders = ({ pathname }) => pathname.split("/").map(decode).filter(
    (name) => name && (!languages.includes(primarySubtag(name)) || placeOf(versions, name) >= 0)
  );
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
  if (best.length === 1) return best[0];
  const candidates = best.length ? best : versions;
  for (const folder of here.slice(depth || folders(root).length)) {
    const named = candidates[placeOf(candidates, folder)];
    if (named) return named;
  }
  return void 0;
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

// www/element/storage.ts
function recall(area, key) {
  try {
    return JSON.parse(window[area].getItem(key) ?? "");
  } catch {
    return void 0;
  }
}
function keep(area, key, value) {
  try {
    if (value) window[area].setItem(key, JSON.stringify(value));
    else window[area].removeItem(key);
  } catch {
  }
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
  keep("localStorage", NAME, note);
  watchFor(note);
}
function arrive() {
  const note = readNote();
  if (note && isHere(note.url)) watchFor(note);
  addEventListener("keydown", ({ key }) => key === "Escape" && dismissHighlights(), true);
}
function dismissHighlights() {
  readNote();
  clearHighlights();
}
function clearHighlights() {
  clearInterval(watch);
  CSS.highlights?.delete(NAME);
  offerDismissal(false);
}
function readNote() {
  const note = recall("localStorage", NAME);
  const fresh = note && Date.now() - note.time < NOTE_MS;
  if (!fresh || isHere(note.url)) keep("localStorage", NAME);
  return fresh ? note : void 0;
}
function isHere(url) {
  const page = (path) => decode(path).replace(/(\/index)?(\.html?)?\/?$/, "");
  return page(new URL(url).pathname) === page(location.pathname);
}
function watchFor({ url, terms }) {
  clearHighlights();
  if (!CSS.highlights) return;
  const until = Date.now() + WATCH_MS;
  let isWaiting = true;
  let painted;
  const isPainted = () => isHere(url) && painted?.collapsed === false;
  const look = () => {
    if (isWaiting && isHere(url) && !isPainted()) {
      const id = decode(new URL(url).hash.slice(1).replace(/:~:.*/, ""));
      painted = paint(document.getElementById(id) ?? document.getElementsByName(id)[0], terms);
    }
    if (isWaiting && Date.now() > until) {
      isWaiting = false;
      readNote();
    }
    if (isWaiting || isPainted()) offerDismissal(isPainted());
    else clearHighlights();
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

// styles:./box.css
var box_default = ':host{--accent: var(--revfind-accent, light-dark(#3d4ed7, #a3b0ff));--back: var(--revfind-background, light-dark(#fff, #1b1d26));--text: var(--revfind-text, light-dark(#1b1d26, #ebedf5));--muted: var(--revfind-muted, light-dark(#5a6072, #a6acbf));--line: var(--revfind-border, light-dark(#dadde6, #383c4d));--radius: var(--revfind-radius, 10px);--width: var(--revfind-width, 40em);--mark: var(--revfind-mark, light-dark(#ffe9a0, #ffcf4038));--mark-text: var(--revfind-mark-text, light-dark(#1b1d26, #ffe9a8));--tint: color-mix(in srgb, var(--accent) 10%, var(--back));--shadow: 0 1px 3px #0002, 0 16px 48px -8px #0004;display:block;font-family:var(--revfind-font, inherit)}@supports not (color: light-dark(#000,#fff)){:host{--accent: var(--revfind-accent, LinkText);--back: var(--revfind-background, Canvas);--text: var(--revfind-text, CanvasText);--muted: var(--revfind-muted, CanvasText);--line: var(--revfind-border, #8886);--mark: var(--revfind-mark, #ffe9a0);--mark-text: var(--revfind-mark-text, #1b1d26)}}:host([dialog]){display:inline-block}:host([hidden]),[hidden]{display:none!important}*{box-sizing:border-box}.field,.button,.panel,.dismiss,dialog{font-size:var(--revfind-font-size, medium);font-style:normal;font-weight:400;line-height:1.4;font-variant-ligatures:no-contextual;letter-spacing:normal;text-align:start;text-transform:none;white-space:normal;color:var(--text);background:var(--back)}.dark{color-scheme:dark}button,input,select,kbd{margin:0;padding:0;border:0;font:inherit;color:inherit;background:none}button,select{cursor:pointer}:focus-visible{outline:2px solid var(--accent);outline-offset:1px}.icon{flex:none;width:1.125em;height:1.125em;fill:none;stroke:currentColor;stroke-width:1.7;stroke-linecap:round;stroke-linejoin:round;color:var(--muted)}kbd{min-width:1.7em;padding:.1em .4em;border:1px solid var(--line);border-radius:5px;font-size:.75em;text-align:center;white-space:nowrap}.unseen{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}.field,.button{display:flex;align-items:center;gap:.55em;width:100%;min-width:0;height:var(--field-height, 2.5em);padding-inline:.75em .45em;border:1px solid var(--line);border-radius:var(--radius)}.button{color:var(--muted)}.field:hover,.button:hover{border-color:var(--muted)}.field:has(.input:focus){border-color:var(--accent);outline:3px solid color-mix(in srgb,var(--accent) 22%,transparent)}.input{flex:1;min-width:0;height:100%;outline:0}.input::placeholder{color:var(--muted);opacity:1}.button span{flex:1;padding-inline-end:1.5em;font-size:.9375em}.clear{display:flex;padding:.3em;border-radius:50%}.clear:hover{background:var(--tint)}.panel{display:flex;flex-direction:column;min-height:0}:host>.panel,dialog{padding:0;border:1px solid var(--line);border-radius:calc(var(--radius) * 1.3);box-shadow:var(--shadow);overflow:hidden}:host>.panel{position:fixed;z-index:2147483647;inset:auto;margin:0;width:max(var(--field),var(--width) * .9);max-height:min(var(--room),36em)}dialog,.dismiss{position:fixed;inset:auto;left:var(--screen-middle);margin:0;translate:-50%;scale:var(--screen-scale);transform-origin:top}dialog{top:calc(var(--screen-top) + var(--screen-height) * .1);width:var(--width);max-width:calc(var(--screen-width) - 2em);max-height:min(var(--screen-height) * .8,44em)}.dismiss{z-index:2147483647;top:calc(var(--screen-top) + (var(--screen-height) - 4em) * var(--screen-scale));display:flex;align-items:center;gap:.35em;padding:.5em 1em;border:1px solid var(--line);border-radius:2em;box-shadow:var(--shadow);white-space:nowrap}dialog[open]{display:flex;flex-direction:column}dialog::backdrop{background:#0b0d1680}.top{--field-height: 3em;display:flex;align-items:center;gap:.5em;padding:.75em}.top .input{font-size:1.0625em}.close{display:none;padding:.6em .4em;color:var(--accent)}.bar{order:-1;display:flex;flex:none;flex-wrap:wrap;align-items:center;gap:.5em 1em;min-height:3.3em;padding-block:.5em .4em;padding-inline:1.5em .9em;font-size:.8125em;color:var(--muted)}dialog .bar{min-height:2.6em;padding-top:0}.summary{flex:1 6em;overflow-wrap:anywhere}.forget{padding-block:.35em;color:var(--accent)}.filters{display:contents}label{display:flex;align-items:center;gap:.5em;overflow-wrap:anywhere}select{max-width:12em;field-sizing:content;padding:.35em .5em;border:1px solid var(--line);border-radius:calc(var(--radius) * .7);font-weight:500;color:var(--text);background:var(--back);text-overflow:ellipsis}.keys{display:flex;flex:none;gap:1.4em;padding:.7em 1.6em;border-top:1px solid var(--line);font-size:.75em;color:var(--muted)}.keys span{display:flex;align-items:center;gap:.35em}.keys kbd{font-size:.92em}.results{padding:0 .5em .5em;overflow-y:auto;overscroll-behavior:contain;scroll-padding-block:.5em;scrollbar-width:thin;outline:0}[aria-busy=true],[aria-busy=true]+* .summary{opacity:.55;transition:opacity .2s .3s}.results>*{position:relative;display:grid;grid-template-columns:minmax(0,1fr) auto;align-items:center;gap:.2em .75em;padding:.65em .72em;border-radius:calc(var(--radius) * .8);color:inherit;text-decoration:none}[aria-selected=true]{background:var(--tint);outline:1px solid color-mix(in srgb,var(--accent) 55%,transparent);outline-offset:-1px}a>.icon{position:absolute;inset-block-end:.75em;inset-inline-end:.75em;visibility:var(--enter, hidden)}[aria-selected=true],.results:not(:has([aria-selected=true]))>.result:first-child{--enter: visible}.results>.section{margin-inline-start:.85em;padding-block:.35em;border-inline-start:2px solid var(--line);border-start-start-radius:0;border-end-start-radius:0}.recent{grid-template-columns:auto minmax(0,1fr);width:100%;text-align:start}.recent bdi{justify-self:start;max-width:100%}.recent bdi,.trail,.place{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}.place{font-size:.9375em}.title{font-weight:600}.step{margin-inline:.15em;color:var(--muted)}.range{max-width:16em;padding:.1em .6em;overflow:hidden;border-radius:1em;font-size:.75em;font-variant-numeric:tabular-nums;text-overflow:ellipsis;white-space:nowrap;color:var(--muted);background:color-mix(in srgb,var(--text) 6%,transparent)}.trail,.missing{grid-column:1 / -1;font-size:.75em;color:var(--muted)}.missing{font-style:italic}.snippet{grid-column:1 / -1;margin-inline-end:2em;font-size:.84375em;line-height:1.5;color:var(--muted);overflow-wrap:anywhere}.section .place{font-size:.84375em;font-weight:600}.section>.snippet{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}mark{border-radius:3px;color:var(--mark-text);background:var(--mark)}.notice{display:grid;justify-items:center;gap:.8em;padding:1.2em 1.5em 2em;text-align:center;overflow-wrap:anywhere}.notices{overflow-y:auto}.results:not([hidden])~.notices{flex:none}.bar[hidden]~* .notice{padding-top:2em}.notice>.icon{box-sizing:content-box;width:1.375em;height:1.375em;padding:.65em;border-radius:50%;color:var(--accent);background:color-mix(in srgb,currentColor 11%,transparent)}.warning>.icon{color:light-dark(#c0262d,#ff9b9b)}p{margin:.25em 0 0;font-size:.84375em;color:var(--muted)}.headline{font-size:.9375em;font-weight:600;color:inherit}.actions{display:flex;flex-wrap:wrap;justify-content:center;gap:.5em}.action{padding:.55em 1em;border:1px solid var(--line);border-radius:calc(var(--radius) * .8);font-size:.84375em;font-weight:600}.action:first-child{border-color:var(--accent);color:var(--back);background:var(--accent)}.progress{width:12em;height:4px;margin-top:1em;overflow:hidden;border-radius:2px;background:var(--line)}.progress:before{content:"";display:block;width:var(--done);height:100%;background:var(--accent)}@media(prefers-reduced-motion:no-preference){:host>.panel,dialog[open]{animation:appear .12s ease-out}.progress:before{transition:width .2s}.progress:not([aria-valuenow]):before{animation:sweep .9s .3s ease-in-out infinite alternate}}@keyframes appear{0%{transform:translateY(-4px)}}@keyframes sweep{to{margin-inline-start:70%}}@media(max-width:40em),(hover:none){.keys,.button kbd,a>.icon{display:none}.close{display:block}.button span{padding-inline-end:.4em}.snippet{margin:0}}@media(max-width:40em){dialog{top:var(--screen-top);width:var(--screen-width);max-width:none;height:var(--screen-height);max-height:none;border:0;border-radius:0}.place,.section>.snippet{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:3;white-space:normal;overflow-wrap:anywhere}.results>a{align-items:baseline}.range{max-width:10em}select{font-size:max(1em,16px)}}@media print{.dismiss{display:none}}@media(forced-colors:active){[aria-selected=true]{outline:2px solid Highlight}.progress:before{background:Highlight}}';

// www/element/memory.ts
var MOST_RECENT = 5;
var recentKey = (site) => `revfind recent ${site}`;
function recentSearches(site) {
  return [recall("localStorage", recentKey(site))].flat().filter((one) => typeof one === "string");
}
function addRecentSearch(site, query) {
  const queries = /* @__PURE__ */ new Set([query, ...recentSearches(site)]);
  keep("localStorage", recentKey(site), [...queries].slice(0, MOST_RECENT));
}
function clearRecentSearches(site) {
  keep("localStorage", recentKey(site));
}
var pageKey = () => `revfind ${location.href}`;
var returnedTo;
function watchHistory() {
  const note = () => {
    returnedTo = location.href;
  };
  const [entry] = performance.getEntriesByType("navigation");
  if (entry?.type === "back_forward") note();
  addEventListener("popstate", note);
}
function leaveSearch(search) {
  keep("sessionStorage", pageKey(), search[0] && search);
}
function searchLeftHere() {
  return returnedTo === location.href ? recall("sessionStorage", pageKey()) : void 0;
}

// www/element/controls.ts
var Controls = class {
  /** Absent until the box is in a page. */
  frame;
  #host;
  #root;
  #view;
  #session;
  #searching = Promise.resolve(false);
  /** The page on which the rows were found, while they still stand. */
  #searchedAt;
  constructor(host, root, view, session) {
    this.#host = host;
    this.#root = root;
    this.#view = view;
    this.#session = session;
    const { input, clear, forget, dismiss, list, panel } = view;
    input.addEventListener("focus", () => {
      this.matchPage();
      if (session.rows.length && this.#searchedAt === location.pathname) this.frame?.open();
      else this.#search();
    });
    input.addEventListener("input", () => {
      dismissHighlights();
      this.#search();
    });
    input.addEventListener("keydown", (event) => isComposing(event) || this.#onKey(event));
    clear.addEventListener("click", () => this.show(""));
    forget.addEventListener("click", () => {
      session.forget();
      this.show("");
    });
    dismiss.addEventListener("click", dismissHighlights);
    panel.addEventListener("change", ({ target }) => {
      const { name, value } = target;
      session.pick(name, value);
      this.#leave();
    });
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
      root.addEventListener(type, (event) => this.#contain(event));
    }
  }
  show(query) {
    const { input } = this.#view;
    this.frame?.open();
    input.focus();
    if (query === void 0) return;
    input.value = query;
    this.#search();
  }
  /** Answers `/` or Ctrl-K. The latter also closes a dialog. */
  summon(key) {
    const { input, dialog } = this.#view;
    if (dialog.matches(":modal") && key !== "/") dialog.close();
    else {
      this.show();
      input.select();
    }
  }
  /** Searches again: at once if the box is open, else when it opens. */
  refresh() {
    this.#searchedAt = void 0;
    if (this.frame?.isOpen()) this.#search();
  }
  /** After Back, puts the search that the page was left with in the field. It opens nothing. */
  resume() {
    const search = searchLeftHere();
    if (!search) return;
    const { input, clear } = this.#view;
    input.value = input.defaultValue = search[0];
    clear.hidden = false;
    this.#session.scope.picked = new Map(search[1]);
    this.refresh();
  }
  #leave() {
    const { input } = this.#view;
    input.defaultValue = input.value;
    leaveSearch([input.value, [...this.#session.scope.picked]]);
  }
  #search() {
    const { input, clear } = this.#view;
    clear.hidden = !input.value;
    this.frame?.open();
    this.#leave();
    this.#searchedAt = location.pathname;
    this.#searching = this.#session.search();
  }
  /** A dark page that declares no `color-scheme` shows itself by its light text. */
  matchPage() {
    const declared = getComputedStyle(this.#host).colorScheme !== "normal";
    const { color } = getComputedStyle(document.body ?? this.#host);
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
    if (!this.frame?.isOpen()) this.#search();
    else if (key === "Enter") void this.#enter(event);
    else view.step(key === "ArrowDown" ? 1 : -1);
  }
  /** Waits for the answer to what was typed, so that Enter never opens a stale result. */
  async #enter({ ctrlKey, metaKey, shiftKey }) {
    const before = this.#view.choice();
    if (this.#view.input.value && !await this.#searching) return;
    if (!this.frame?.isOpen()) return;
    const choice = this.#view.choice();
    if (choice instanceof HTMLButtonElement && choice !== before) return;
    const click = { bubbles: true, cancelable: true, ctrlKey, metaKey, shiftKey };
    choice?.dispatchEvent(new MouseEvent("click", click));
  }
  #onChoice(event) {
    const row = this.#session.rows[this.#view.placeOf(event)];
    if (!row?.href || event.button === 2) return;
    announce(row.href, row.page.marks ?? []);
    this.#session.remember();
    this.#leave();
    if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    this.frame?.close();
    const detail = { url: row.href.replace(/#?:~:.*/, ""), page: row.page };
    const options = { detail, bubbles: true, composed: true, cancelable: true };
    if (!this.#host.dispatchEvent(new CustomEvent("revfind-navigate", options)))
      event.preventDefault();
  }
  /** To the page, a key typed here comes from no field, and themes bind letters such as "n". */
  #contain(event) {
    const { input, trigger, dismiss } = this.#view;
    const { target, ctrlKey, metaKey } = event;
    if (target === trigger || target === dismiss || ctrlKey || metaKey) return;
    event.stopPropagation();
    if (event.type !== "keydown" || event.key !== "Escape" || isComposing(event)) return;
    event.preventDefault();
    if (this.frame?.isOpen()) input.focus();
    else this.show("");
    this.frame?.close();
  }
};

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

// www/element/screen.ts
function visibleArea() {
  const { offsetLeft, offsetTop, width, height } = visualViewport;
  return { left: offsetLeft, top: offsetTop, width, height };
}
function fixedOrigin() {
  if (scrollX >= 0) return 0;
  const root = document.documentElement;
  const probe = root.appendChild(document.createElement("div"));
  probe.style.cssText = "position:fixed;left:0";
  const { left } = probe.getBoundingClientRect();
  probe.remove();
  return Math.min(0, Math.max(left, root.clientWidth - innerWidth));
}
function tellScreen({ style }) {
  const { left, top, width, height } = visibleArea();
  const shrunk = Math.min(visualViewport?.scale ?? 1, 1);
  style.setProperty("--screen-middle", `${left + width / 2 - fixedOrigin()}px`);
  style.setProperty("--screen-top", `${top}px`);
  style.setProperty("--screen-width", `${width * shrunk}px`);
  style.setProperty("--screen-height", `${height * shrunk}px`);
  style.setProperty("--screen-scale", `${1 / shrunk}`);
}
function watchScreen(act, signal) {
  for (const target of [window, visualViewport]) {
    for (const type of ["scroll", "resize"]) {
      target?.addEventListener(type, act, { signal, capture: true });
    }
  }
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
    const screen = visibleArea();
    const above = top - screen.top;
    const below = screen.top + screen.height - bottom;
    const upwards = below < LEAST_HEIGHT && above > below;
    const { style } = panel;
    style.setProperty("--field", `${width}px`);
    style.setProperty("--room", `${(upwards ? above : below) - 2 * GAP}px`);
    style.maxWidth = `${screen.width - 2 * GAP}px`;
    style.top = `${upwards ? top - GAP : bottom + GAP}px`;
    style.translate = upwards ? "0 -100%" : "";
    const { offsetWidth } = panel;
    const wanted = left + right > 2 * screen.left + screen.width ? right - offsetWidth : left;
    const last = screen.left + screen.width - offsetWidth - GAP;
    style.left = `${Math.max(screen.left + GAP, Math.min(wanted, last)) - fixedOrigin()}px`;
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
  watchScreen(place, signal);
  field.addEventListener("click", () => input.focus(), { signal });
  input.addEventListener("click", frame.open, { signal });
  return frame;
}
function dialogFrame(view, signal) {
  const { field, panel, input, trigger, dialog, close } = view;
  panel.popover = null;
  panel.hidden = false;
  panel.style.cssText = "";
  dialog.close();
  fill(dialog, html("div", { class: "top" }, field, close), panel, view.status);
  const place = () => tellScreen(dialog);
  const frame = {
    nodes: [trigger, dialog],
    isOpen: () => dialog.open,
    open() {
      if (dialog.open) return;
      place();
      dialog.showModal();
      view.setOpen(true);
      input.select();
    },
    close: () => dialog.close()
  };
  const closeIfOutside = (event) => {
    if (event.target !== dialog) return;
    event.preventDefault();
    frame.close();
  };
  watchScreen(() => dialog.open && place(), signal);
  dialog.addEventListener("mousedown", closeIfOutside, { signal });
  dialog.addEventListener("close", () => view.setOpen(dialog.open), { signal });
  trigger.addEventListener("click", frame.open, { signal });
  close.addEventListener("click", frame.close, { signal });
  return frame;
}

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

// www/element/rows.ts
var ENTER = "M16 5v4a3 3 0 0 1-3 3H4m3.5-3.5L4 12l3.5 3.5";
var part = (name) => ({
  class: name,
  part: name
});
function words(name, text, ranges = []) {
  return html("bdi", part(name), ...marked(text, ranges));
}
function drawRow({ page, snippet, href, about }) {
  const { text, ranges, heading, headingRanges, cutBefore, cutAfter } = snippet;
  const below = heading !== page.title && heading;
  return html(
    "a",
    { ...about ? part("result") : part("section"), href },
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

// www/element/scope.ts
var VERSION = "";
var LANGUAGE = "lang";
function languageName(tag) {
  return tag.length > 3 ? tag : new Intl.DisplayNames(tag, { type: "language" }).of(tag);
}
var Scope = class {
  /** The reader's own choices, by the picker's name. An empty value lifts a filter. */
  picked = /* @__PURE__ */ new Map();
  #view;
  #choices = { versions: [], filters: {} };
  #version = "";
  #filters = [];
  constructor(view) {
    this.#view = view;
  }
  /** Fills the pickers: for an index that has just opened, or else in new words. */
  offer(say, choices = this.#choices) {
    this.#choices = choices;
    const { versions, filters } = choices;
    const view = this.#view;
    fillPicker(view.picker, ["all", say("allVersions")], versions, () => this.#version);
    view.picker.hidden = versions.length < 2;
    this.#filters = [];
    const labels = Object.entries(filters).map(([name, values]) => {
      const isLanguage = name === LANGUAGE;
      if (isLanguage && values.length < 2) return void 0;
      const options = values.map(
        (value) => html("option", { value }, isLanguage ? languageName(value) : value)
      );
      const all = html("option", { value: "" }, say("all"));
      const picker = html("select", { ...part("filter"), name }, all, ...options);
      this.#filters.push(picker);
      return html("label", {}, html("bdi", {}, isLanguage ? say("language") : name), picker);
    });
    fill(view.filters, ...labels);
    this.#filter();
    view.showBar();
  }
  /** Where to search now, which the pickers then show. `usual` is the version if none is picked. */
  settle(usual) {
    const { versions } = this.#choices;
    const { picker } = this.#view;
    const asked = this.picked.get(VERSION) ?? usual;
    const version = versions[placeOf(versions, asked)]?.name ?? asked;
    this.#version = version;
    if (picker.value !== version) picker.value = version;
    return { version, filter: this.#filter() };
  }
  liftFilters() {
    for (const { name } of this.#filters) this.picked.set(name, "");
  }
  #filter() {
    const pairs = this.#filters.map((picker) => {
      const { name } = picker;
      picker.value = this.picked.get(name) ?? (name === LANGUAGE ? primarySubtag(pageTag()) : "");
      picker.value ||= "";
      return [name, picker.value];
    });
    return Object.fromEntries(pairs.filter(([, value]) => value));
  }
};

// www/element/session.ts
import { open } from "./either-index.js";

// www/view/icons.ts
var LENS = "M9 15A6 6 0 1 0 9 3a6 6 0 0 0 0 12Zm4.5-1.5L17 17";
var CROSS = "m5.5 5.5 9 9m0-9-9 9";
var CLOCK = "M3.2 8.5A7 7 0 1 1 3.5 12.5M3 4.5v4h4M10 6.5v4l2.5 1.5";
var WARNING = "M10 3 2.5 16.5h15ZM10 8.5V12m0 2.2v.1";

// www/element/answer.ts
var SEARCH = { loose: true, limit: 10 };
var SURVEY_SIZE = 3;
function lacksAWord({ pages: [first, ...others], corrected }) {
  const isLacking = (word) => others.every((page) => page.missing?.includes(word));
  return Boolean(!first || corrected || first.missing?.some(isLacking));
}
async function answer(index, query, where, signal) {
  const { version } = where;
  const results = await index.search(query, { ...SEARCH, ...where, signal, quick: true });
  if (version === "all" || index.versions.length < 2 || !lacksAWord(results)) return { results };
  const here = index.versions.findIndex(({ name }) => name === version);
  let older = -1;
  let newer = Infinity;
  for (let offset = 0, limit = 0; older < 0 || older < here - 1; offset += limit) {
    limit = offset * SURVEY_SIZE || SURVEY_SIZE;
    const survey = { ...SEARCH, ...where, version: "all", offset, limit, signal };
    const all = await index.search(query, survey);
    if (all.corrected && results.total) return { results };
    const whole = all.pages.filter((page) => !page.missing);
    for (const [first, last] of whole.flatMap((page) => page.versions)) {
      if (last < here) older = Math.max(older, last);
      if (first > here) newer = Math.min(newer, first);
    }
    if (whole.length < limit) break;
  }
  const nearest = index.versions[older] ?? index.versions[newer];
  if (!nearest) return { results };
  return { results: { total: 0, pages: [] }, elsewhere: { name: nearest.name, older: older >= 0 } };
}

// www/element/session.ts
var PAUSE_MS = 300;
var FIRST_PAGES = 5;
var Session = class {
  rows = [];
  scope;
  #host;
  #view;
  #say;
  #opening;
  #isOpened = false;
  /** How much of the index has come, from 0 to 1, where that is known. */
  #share;
  #lifetime = new AbortController();
  #search = new AbortController();
  #listing;
  /** The site's folder, as of the last search. */
  #root;
  constructor(host, view, say) {
    this.#host = host;
    this.#view = view;
    this.#say = say;
    this.scope = new Scope(view);
  }
  /**
   * Shows the answer to what is in the field. Resolves to false if a newer search overtook it.
   * @param isRestart Whether it is the box's own second try.
   */
  async search(isRestart = false) {
    const view = this.#view;
    this.#search.abort();
    this.#search = new AbortController();
    const { signal } = this.#search;
    this.#listing = void 0;
    try {
      const src = this.#host.getAttribute("src");
      if (!src) throw new Error("<revfind-box> needs a src attribute with the index's address.");
      const root = siteRoot(src, this.#host.getAttribute("base"));
      this.#root = root;
      const query = view.input.value.trim();
      const isAnswered = !query && this.#listRecent(root);
      view.list.ariaBusy = isAnswered ? null : "true";
      if (this.#isOpened) setTimeout(() => this.#sayLoading(), PAUSE_MS);
      else this.#sayLoading();
      this.#opening ??= this.#load(src);
      const { index, languages } = await this.#opening;
      signal.throwIfAborted();
      const beingRead = versionHere(root, index.versions, languages)?.name;
      const where = this.scope.settle(
        this.#host.getAttribute("version") || beingRead || index.latest
      );
      const paging = { offset: 0, limit: SEARCH.limit, hasMore: false };
      if (query) await this.#answer({ index, root, beingRead, query, where, signal, ...paging });
      else if (!isAnswered) this.#invite();
    } catch (error) {
      if (!signal.aborted) await this.#fail(error, isRestart);
    }
    if (!signal.aborted) view.list.ariaBusy = null;
    return !signal.aborted;
  }
  /** Adds the next results to the list, if there are any. */
  async extend() {
    if (this.#listing?.hasMore) await this.#fetch(this.#listing);
  }
  /** Frees the index. The next search loads it again. */
  release() {
    this.#search.abort();
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#opening?.then(
      ({ index }) => index.close(),
      () => void 0
    );
    this.#opening = this.#listing = this.#share = void 0;
    this.#isOpened = false;
    this.rows.length = 0;
    this.#view.list.ariaBusy = null;
    this.scope.offer(this.#say, { versions: [], filters: {} });
  }
  /** Searches again with another version or filter, at the reader's wish. */
  pick(name, value) {
    this.scope.picked.set(name, value);
    void this.search();
  }
  /** Counts the query on show among the recent searches. */
  remember() {
    if (this.#listing) addRecentSearch(this.#listing.root, this.#listing.query);
  }
  forget() {
    if (this.#root) clearRecentSearches(this.#root);
  }
  async #fetch(listing) {
    listing.hasMore = false;
    const { index, query, where, offset, limit, signal } = listing;
    try {
      const results = await index.search(query, { ...SEARCH, ...where, offset, limit, signal });
      signal.throwIfAborted();
      this.#list(listing, results);
    } catch (error) {
      if (!signal.aborted) await this.#fail(error);
    }
  }
  /** Results that are on show fade instead. */
  #sayLoading() {
    const view = this.#view;
    if (!view.list.ariaBusy || this.rows.length) return;
    view.showLoading(
      this.#say("loading"),
      this.#share === 1 && this.#isOpened ? void 0 : this.#share
    );
  }
  async #load(src) {
    const { signal } = this.#lifetime;
    const index = await open(new URL(src, document.baseURI), {
      signal,
      lazy: this.#host.getAttribute("load") !== "whole",
      searchOnly: true,
      // A lazy index also reports once it is open, while a search waits for the whole of it.
      onProgress: ({ loaded, total }) => {
        if (signal.aborted) return;
        this.#share = total ? loaded / total : void 0;
        this.#sayLoading();
      }
    });
    const filters = await index.filters();
    if (!signal.aborted) {
      this.#isOpened = true;
      this.scope.offer(this.#say, { versions: index.versions, filters });
    }
    return { index, languages: filters.lang ?? [] };
  }
  async #answer(listing) {
    const { index, query, where, signal } = listing;
    const { results, elsewhere } = await answer(index, query, where, signal);
    signal.throwIfAborted();
    this.rows.length = 0;
    if (elsewhere) return this.#pointTo(elsewhere, where.version);
    if (!results.pages.length) return this.#sayNoMatch(listing);
    this.#listing = listing;
    this.#list(listing, results);
    if (!results.partial) return;
    listing.limit = FIRST_PAGES;
    setTimeout(() => this.#fetch(listing), PAUSE_MS);
  }
  #list(listing, { pages, total, more, partial, corrected }) {
    const say = this.#say;
    if (!listing.offset && !this.#view.isInUse()) this.rows.length = 0;
    const show = this.rows.length ? "addResults" : "showResults";
    const added = pages.slice(listing.offset ? 0 : this.rows.length);
    const rows = added.flatMap((page) => this.#rowsOf(listing, page));
    this.rows.push(...rows);
    if (!partial) {
      listing.offset += pages.length;
      listing.hasMore = more || listing.offset < total;
    }
    const count = `${total}${more ? "+" : ""}`;
    const summary = corrected ? say("corrected", { query: corrected }) : say(count === "1" ? "onePage" : "pages", { count });
    this.#view[show](summary, rows);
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
  /** Shows the recent searches, and says whether there are any. */
  #listRecent(root) {
    const queries = recentSearches(root);
    if (!queries.length) return false;
    this.rows.length = 0;
    this.#view.showRecent(this.#say("recent"), queries, (query) => this.#host.show(query));
    return true;
  }
  #invite() {
    const say = this.#say;
    this.rows.length = 0;
    this.#view.showNotice({ picture: LENS, title: say("empty"), detail: say("emptyHint") });
  }
  #sayNoMatch({ query, where }) {
    const say = this.#say;
    const widen = () => {
      this.scope.liftFilters();
      void this.search();
    };
    this.#view.showNotice({
      picture: LENS,
      title: say("noMatch", { query }),
      detail: say("noMatchHint"),
      actions: Object.keys(where.filter).length ? [[say("clearFilters"), widen]] : []
    });
  }
  #pointTo({ name, older }, version) {
    const say = this.#say;
    this.#view.showNotice({
      picture: CLOCK,
      title: say(older ? "lastSeen" : "firstSeen", { version, other: name }),
      actions: [
        [say("searchIn", { version: name }), () => this.pick(VERSION, name)],
        [say("searchAll"), () => this.pick(VERSION, "all")]
      ]
    });
  }
  async #fail(error, isRestart = false) {
    const { code = "", message } = error;
    if (code === "EMPTY_PATTERN") return this.#invite();
    const wasOpened = this.#isOpened;
    if (!(wasOpened && /UNKNOWN_VERSION|LIMIT|FETCH_FAILED/.test(code))) this.release();
    if (wasOpened && code === "DAMAGED" && !isRestart) return this.search(true);
    if (!this.#listing) this.rows.length = 0;
    const notice = {
      picture: WARNING,
      title: this.#say("failed"),
      detail: message ?? String(error),
      actions: [[this.#say("retry"), () => this.search()]]
    };
    return this.#view.showNotice(notice, this.rows.length > 0);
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
  keyClose: "close",
  recent: "Recent searches",
  clearRecent: "Clear history",
  language: "Language",
  all: "All",
  clearFilters: "Clear filters",
  clearHighlights: "Clear highlights"
};
function sayer(replaced, translation2) {
  return (key, values = {}) => {
    const form = () => new Intl.PluralRules(translation2?.tag).select(parseInt(`${values.count}`, 10));
    const translated = key === "onePage" || key === "pages" ? translation2?.pages[form()] ?? translation2?.pages.other : translation2?.[key];
    return String(replaced[key] ?? translated ?? ENGLISH[key]).replace(
      /\{(\w+)\}/g,
      (whole, name) => values[name] ?? whole
    );
  };
}

// tags:#translations
var translations_default = import.meta.env?.SSR === false ? (name) => (/* @__PURE__ */ new Map([["ar", () => new URL("./revfind-strings-ar.json", import.meta.url)], ["cs", () => new URL("./revfind-strings-cs.json", import.meta.url)], ["da", () => new URL("./revfind-strings-da.json", import.meta.url)], ["de", () => new URL("./revfind-strings-de.json", import.meta.url)], ["el", () => new URL("./revfind-strings-el.json", import.meta.url)], ["es", () => new URL("./revfind-strings-es.json", import.meta.url)], ["fa", () => new URL("./revfind-strings-fa.json", import.meta.url)], ["fi", () => new URL("./revfind-strings-fi.json", import.meta.url)], ["fr", () => new URL("./revfind-strings-fr.json", import.meta.url)], ["he", () => new URL("./revfind-strings-he.json", import.meta.url)], ["hi", () => new URL("./revfind-strings-hi.json", import.meta.url)], ["hu", () => new URL("./revfind-strings-hu.json", import.meta.url)], ["id", () => new URL("./revfind-strings-id.json", import.meta.url)], ["it", () => new URL("./revfind-strings-it.json", import.meta.url)], ["ja", () => new URL("./revfind-strings-ja.json", import.meta.url)], ["ko", () => new URL("./revfind-strings-ko.json", import.meta.url)], ["nl", () => new URL("./revfind-strings-nl.json", import.meta.url)], ["no", () => new URL("./revfind-strings-no.json", import.meta.url)], ["pl", () => new URL("./revfind-strings-pl.json", import.meta.url)], ["pt", () => new URL("./revfind-strings-pt.json", import.meta.url)], ["ro", () => new URL("./revfind-strings-ro.json", import.meta.url)], ["ru", () => new URL("./revfind-strings-ru.json", import.meta.url)], ["sv", () => new URL("./revfind-strings-sv.json", import.meta.url)], ["th", () => new URL("./revfind-strings-th.json", import.meta.url)], ["tr", () => new URL("./revfind-strings-tr.json", import.meta.url)], ["uk", () => new URL("./revfind-strings-uk.json", import.meta.url)], ["vi", () => new URL("./revfind-strings-vi.json", import.meta.url)], ["zh", () => new URL("./revfind-strings-zh.json", import.meta.url)], ["zh-hant", () => new URL("./revfind-strings-zh-hant.json", import.meta.url)]])).get(name)?.() : (name, index) => /^(ar|cs|da|de|el|es|fa|fi|fr|he|hi|hu|id|it|ja|ko|nl|no|pl|pt|ro|ru|sv|th|tr|uk|vi|zh|zh-hant)$/.test(name) ? new URL("revfind-strings-*.json".replace("*", name), index) : void 0;

// www/element/translation.ts
var fetched = /* @__PURE__ */ new Map();
function nameFor(tag) {
  if (/^zh-(hant|hk|mo|tw)\b/.test(tag)) return "zh-hant";
  return primarySubtag(tag).replace(/^n[bn]$/, "no");
}
async function translation(src) {
  try {
    const url = translations_default(nameFor(pageTag()), new URL(src, document.baseURI))?.href;
    if (!url) return void 0;
    const words2 = fetched.get(url) ?? fetch(url).then((answer2) => answer2.json());
    fetched.set(url, words2);
    const found = await words2;
    return found?.pages ? found : void 0;
  } catch {
    return void 0;
  }
}

// www/element/view.ts
var SHORTCUTS = { "aria-keyshortcuts": "/ Control+K Meta+K" };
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
    "aria-expanded": "false",
    ...SHORTCUTS
  });
  clear = html("button", { ...part("clear"), type: "button", hidden: true }, icon(CROSS));
  close = html("button", { ...part("close"), type: "button" });
  trigger = html("button", {
    ...part("button"),
    type: "button",
    "aria-haspopup": "dialog",
    ...SHORTCUTS
  });
  dialog = html("dialog", { part: "dialog" });
  /** Takes the page's highlights away. */
  dismiss = html("button", { ...part("dismiss"), popover: "manual", hidden: true });
  /** Clears the recent searches. */
  forget = html("button", { ...part("forget"), hidden: true });
  filters = html("div", { class: "filters" });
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
  #bar = html(
    "div",
    { class: "bar", hidden: true },
    this.#summary,
    this.forget,
    this.picker,
    this.filters
  );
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
    setAttributes(this.dialog, name);
    fill(this.dismiss, icon(CROSS), say("clearHighlights"));
    fill(this.forget, say("clearRecent"));
    this.#progress = void 0;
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
  /** Shows the bar if there is anything in it. */
  showBar() {
    this.#bar.hidden = this.picker.hidden && !this.#summary.textContent && !this.filters.firstChild;
  }
  showDismiss(isShown2) {
    const { dismiss } = this;
    dismiss.hidden = !isShown2;
    if (!isShown2) return;
    tellScreen(dismiss);
    dismiss.togglePopover?.(true);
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
  /** With `isBelow`, the results stay above it. */
  showNotice({ picture, title, detail, actions = [] }, isBelow = false) {
    const failure = picture === WARNING;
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
      { class: failure ? "notice warning" : "notice", part: "notice" },
      icon(picture),
      words2,
      buttons.length > 0 && html("div", { class: "actions" }, ...buttons)
    );
    if (isBelow) fill(this.#notice, notice);
    else this.#show("", failure ? "" : title, notice);
  }
  /** Lists earlier queries, of which `choose` gets the one that the reader chooses. */
  showRecent(title, queries, choose) {
    this.#show(title, title);
    this.forget.hidden = false;
    this.#add(
      queries.map(
        (query) => button(part("recent"), () => choose(query), icon(CLOCK), html("bdi", {}, query))
      )
    );
  }
  showResults(summary, rows) {
    this.#show(summary, summary);
    this.addResults(summary, rows);
  }
  /** Whether the reader has turned to the rows, so that none of them may move. */
  isInUse() {
    return this.#selected >= 0 || this.list.scrollTop > 0;
  }
  addResults(summary, rows) {
    fill(this.#summary, html("bdi", {}, summary));
    this.#add(rows.map(drawRow));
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
  #add(options) {
    for (const option of options) {
      const id = `result-${this.list.childElementCount}`;
      setAttributes(option, { id, role: "option", "aria-selected": "false", tabindex: -1 });
      this.list.append(option);
    }
    this.list.hidden = false;
    this.setOpen(this.#isOpen);
  }
  #show(summary, spoken, notice) {
    this.#progress = void 0;
    this.forget.hidden = true;
    fill(this.#summary, summary);
    fill(this.status, spoken);
    fill(this.#notice, notice);
    if (this.list.firstChild) this.list.scrollTop = 0;
    fill(this.list);
    this.list.hidden = true;
    this.setOpen(this.#isOpen);
    this.select(-1);
    this.showBar();
  }
};

// www/element/box.ts
var Base = globalThis.HTMLElement ?? Object;
var ATTRIBUTES = ["src", "base", "version", "dialog", "load", "strings", "query-param"];
var RevfindBox = class _RevfindBox extends Base {
  static observedAttributes = ATTRIBUTES;
  #root = this.attachShadow({ mode: "open" });
  #view = new View();
  #strings = {};
  #translation;
  #say = (...words2) => sayer(this.#strings, this.#translation)(...words2);
  #session = new Session(this, this.#view, this.#say);
  #controls = new Controls(this, this.#root, this.#view, this.#session);
  #mounted;
  /** A router may change `<html lang>` and keep the box. */
  #languageWatch = new MutationObserver(([change]) => {
    if (change?.oldValue === document.documentElement.lang) return;
    this.#session.scope.picked.delete(LANGUAGE);
    this.#controls.refresh();
    void this.#translate();
  });
  #hasReadAddress = false;
  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(box_default);
    this.#root.adoptedStyleSheets = [sheet];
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
  /** "whole" downloads the whole index, though it has a lazy form. */
  get load() {
    return this.getAttribute("load") ?? "";
  }
  set load(value) {
    this.#reflect("load", value);
  }
  /** The parameter of the page's address, such as "q", whose value the box opens with. */
  get queryParam() {
    return this.getAttribute("query-param") ?? "";
  }
  set queryParam(value) {
    this.#reflect("query-param", value);
  }
  /** Replacements for the box's words, as an object or as JSON. */
  get strings() {
    return this.#strings;
  }
  set strings(value) {
    const strings = (typeof value === "string" ? JSON.parse(value) : value) ?? {};
    if (JSON.stringify(strings) === JSON.stringify(this.#strings)) return;
    this.#strings = { ...strings };
    this.#label();
  }
  /** Opens the box and focuses its field, with `query` in it if one is given. */
  show(query) {
    this.#controls.show(query);
  }
  /** Hides the results, or the dialog. */
  close() {
    this.#controls.frame?.close();
  }
  connectedCallback() {
    for (const [name, value] of Object.entries(this)) {
      if (name in _RevfindBox.prototype && Reflect.deleteProperty(this, name)) {
        Reflect.set(this, name, value);
      }
    }
    boxes.set(this, this.#view);
    this.#languageWatch.observe(document.documentElement, {
      attributeFilter: ["lang"],
      attributeOldValue: true
    });
    this.#mount();
    this.#label();
    void this.#translate();
    this.#controls.resume();
    this.#readAddress();
  }
  disconnectedCallback() {
    boxes.delete(this);
    this.#languageWatch.disconnect();
    this.#mounted?.abort();
    queueMicrotask(() => this.isConnected || this.#session.release());
  }
  attributeChangedCallback(name, before, value) {
    if (before === value) return;
    const session = this.#session;
    if (name === "strings") this.strings = value ?? {};
    if (name === "src" || name === "load") session.release();
    if (name === "src" || name === "version") session.scope.picked.delete(VERSION);
    if (!boxes.has(this)) return;
    if (name === "dialog") this.#mount();
    if (name === "src") void this.#translate();
    this.#controls.refresh();
    this.#readAddress();
  }
  #reflect(name, value) {
    if (value) this.setAttribute(name, value);
    else this.removeAttribute(name);
  }
  #mount() {
    this.#mounted?.abort();
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const view = this.#view;
    const controls = this.#controls;
    view.setOpen(false);
    controls.frame = this.dialog ? dialogFrame(view, signal) : inlineFrame(this, view, signal);
    this.#root.replaceChildren(...controls.frame.nodes, view.dismiss);
    controls.matchPage();
    takeShortcuts(this, (key) => controls.summon(key), signal);
    addEventListener("popstate", () => controls.resume(), { signal });
  }
  async #translate() {
    const tag = pageTag();
    const words2 = await translation(this.src);
    if (tag !== pageTag() || words2 === this.#translation) return;
    this.#translation = words2;
    this.#label();
  }
  /** Puts the present words everywhere. A search that is under way goes on, and will use them. */
  #label() {
    this.#view.label(this.#say);
    this.#session.scope.offer(this.#say);
    if (!this.#view.list.ariaBusy) this.#controls.refresh();
  }
  /** Opens with the address's query, once. A hidden dialog would only make the page inert. */
  #readAddress() {
    const query = this.queryParam && new URLSearchParams(location.search).get(this.queryParam);
    if (!query || this.#hasReadAddress || !isShown(this)) return;
    this.#hasReadAddress = true;
    this.show(this.#view.input.value || query);
  }
};

// www/element/index.ts
if (globalThis.customElements && !customElements.get("revfind-box")) {
  watchHistory();
  customElements.define("revfind-box", RevfindBox);
  arrive();
}
export {
  RevfindBox
};
