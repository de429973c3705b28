// The names that programs are written against. A later release may add to these lists, on purpose,
// and may never take from them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pkg, revfind, root } from "../support/site.mjs";

const words = (text) => text.trim().split(/\s+/).sort();
const read = (...path) => readFileSync(join(...path), "utf8");
const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((m) => m[1]))].sort();

const READING = `--include --exclude --selector --ignore --base-url --encoding --no-versions
  --follow-symlinks --as --engine --skip --part-size --keep --urls --filter --weight --no-lazy
  --onto --drop --messages --commit-url`;
const FLAGS = {
  build: `--git --tags --ref --raw -o --output --out-dir --inject -v --verbose -q --quiet --json ${READING}`,
  uninject: "--follow-symlinks",
  count: "--json --regex --exact --path --at",
  locate: "--json --regex --exact --path --at --limit --offset",
  search: "--json --exact --loose --filter --at --limit --offset",
  history: "--json --regex --exact --path",
  changes: "--json",
  show: "--json --at",
  info: "--json",
  verify: "--json",
  serve: `-p --port --git --tags --no-git ${READING}`,
  export: "-o --output",
};

const FIELDS = {
  "client/types": {
    OpenOptions: "signal onProgress worker memory wasm languages regex lazy",
    Progress: "loaded total",
    Version: "name aliases date url message commitUrl",
    Scope: "exact version path",
    CountOptions: "regex",
    Change: "path change from",
    LocateOptions: "limit offset",
    SearchOptions: "version loose filter limit offset quick signal",
    Hit: "path versions start end",
    Hits: "total hits",
    Results: "total more partial pages corrected",
    PageEntry: "path title url",
    Page: "version versions snippets trail missing titleRanges marks",
    Snippet: "text ranges heading headingRanges cutBefore cutAfter url",
    Info: "format engine raw bytes n r z e skip parts versions pages revisions files memory",
    Index:
      "versions latest count locate history changes text search offsets pages revisions filters info close",
  },
  "node/build": {
    PageRecord: "path content version title location",
    RecordVersion: "name aliases date",
    BuildOptions: `include exclude selector ignore baseUrl encoding noVersions followSymlinks as engine
      skip partSize keep urls filter weight noLazy onto drop messages commitUrl onProgress`,
  },
};

test("the commands and their flags", () => {
  const commands = found(revfind(["--help"]), /^ {2}([a-z]+) {2}/gm);
  assert.deepEqual(
    commands.filter((name) => name !== "help"),
    Object.keys(FLAGS).sort(),
  );
  for (const [command, flags] of Object.entries(FLAGS)) {
    const listed = found(revfind([command, "--help"]), /(?<=^ {2,6}|^ {2}-\w, )(--?[a-z-]+)/gm);
    assert.deepEqual(listed, words(`${flags} --color -h --help`), command);
  }
});

test("the package's entry points and what they export", async () => {
  const entries = Object.keys(JSON.parse(read(root, "package.json")).exports).sort();
  assert.deepEqual(
    entries,
    words(". ./element ./build ./docusaurus ./*.wasm ./*.wasm.gz ./package.json"),
  );
  assert.deepEqual(Object.keys(await import("revfind")), ["RevfindError", "open"]);
  assert.deepEqual(Object.keys(await import("revfind/element")), ["RevfindBox"]);
  assert.deepEqual(Object.keys(await import("revfind/build")), ["build", "uninject"]);
  assert.deepEqual(Object.keys(await import("revfind/docusaurus")), ["default"]);
});

test("the members of the public types", () => {
  for (const [file, types] of Object.entries(FIELDS)) {
    const declared = read(pkg, "types", `${file}.d.ts`);
    for (const [name, members] of Object.entries(types)) {
      const [body] = declared.match(new RegExp(`^export interface ${name} [^]*?^}`, "m"));
      assert.deepEqual(found(body, /^ {4}(?:readonly )?(\w+)/gm), words(members), name);
    }
  }
});

test("the error codes", () => {
  const codes = `NOT_AN_INDEX UNSUPPORTED_FORMAT DAMAGED MISSING_PART EMPTY_PATTERN UNKNOWN_VERSION
    UNKNOWN_PAGE NOT_RAW LIMIT BAD_ARGUMENT BAD_INPUT IO FETCH_FAILED ABORTED CLOSED WASM_BLOCKED
    WASM_FAILED WORKER_FAILED`;
  assert.deepEqual(found(read(pkg, "types/client/error.d.ts"), /"([A-Z_]+)"/g), words(codes));
});

test("the box's attributes, methods, custom properties and strings", async () => {
  const { RevfindBox } = await import("revfind/element");
  const attributes = "src base version dialog load strings";
  assert.deepEqual([...RevfindBox.observedAttributes].sort(), words(`${attributes} query-param`));
  const members = Object.getOwnPropertyNames(RevfindBox.prototype);
  assert.deepEqual(
    members.filter((name) => !/^constructor$|Callback$/.test(name)).sort(),
    words(`${attributes} queryParam show close`),
  );
  const properties = `accent background text muted border mark mark-text highlight font font-size
    radius width`;
  assert.deepEqual(found(read(pkg, "revfind.js"), /--revfind-([a-z-]+)/g), words(properties));
  const strings = `label placeholder close clear version allVersions range empty emptyHint loading
    onePage pages corrected missing noMatch noMatchHint lastSeen firstSeen searchIn searchAll failed
    retry keyMove keyOpen keyClose recent clearRecent language all clearFilters clearHighlights`;
  assert.deepEqual(found(read(pkg, "types/element/strings.d.ts"), /^ {4}(\w+):/gm), words(strings));
});
