// Whether search on a site finds the right pages, puts the right one first, and links to what exists.

import type { Index, Page } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { percent, sum } from "../figures.ts";
import { pagefindIndex, pageKey, sitePages } from "../peers/pagefind.ts";
import { progress, quoted, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { fromIndex, places, type Scope } from "../truth/collection.ts";
import { anchors, fileOf, headings, parseFile } from "../truth/html.ts";
import { scanner } from "../truth/search.ts";
import { STRINGS_OF_A_KIND, sampleStrings } from "../workload/strings.ts";

const EVERY_PAGE = 1_000_000;

/** Pagefind's results for each query, if it takes part. */
async function askPagefind(bench: Bench, site: Corpus, scope: Scope, queries: string[]) {
  if (!bench.options.peers || !bench.options.hosts.includes("chromium")) return undefined;
  const file = await pagefindIndex(bench.product, site, scope);
  return bench.hosts.run("chromium", "pagefindPages", { file, queries });
}

function keysOf(pages: Pick<Page, "path" | "versions">[]): string[] {
  return pages.flatMap(({ path, versions }) =>
    places(versions).map((place) => pageKey(place, path)),
  );
}

function score(found: string[], expected: Set<string>) {
  const right = found.filter((key) => expected.has(key)).length;
  return { right, found: found.length, expected: expected.size };
}

function recallAndPrecision(name: string, scores: ReturnType<typeof score>[]): Row {
  const total = (part: "right" | "found" | "expected") => sum(scores.map((one) => one[part]));
  return {
    [`${name} recall`]: percent(total("right") / total("expected")),
    [`${name} precision`]: total("found") ? percent(total("right") / total("found")) : undefined,
  };
}

async function findingRows(bench: Bench, site: Corpus, index: Index): Promise<Row[]> {
  const collection = await fromIndex(index);
  const scan = scanner(collection.revisions);
  const strings = sampleStrings(collection);
  const theirs = await askPagefind(
    bench,
    site,
    "all",
    strings.map(({ query }) => query),
  );

  const results = [];
  for (const [at, { kind, query }] of strings.entries()) {
    const expected = new Set(keysOf(scan(query)));
    const { pages } = await index.search(query, { version: "all", limit: EVERY_PAGE });
    const ours = score(keysOf(pages), expected);
    bench.report.check(
      ours.right === ours.found && ours.right === expected.size,
      () => `${site.name}: ${quoted(query)} finds ${ours.found} pages, and a scan ${expected.size}`,
    );
    results.push({ kind, ours, theirs: score(theirs?.[at] ?? [], expected) });
  }

  const rows = [];
  for (const kind of [...new Set(strings.map((string) => string.kind)), "all"]) {
    const some = results.filter((result) => kind === "all" || result.kind === kind);
    rows.push({
      Site: site.name,
      Strings: `${kind} (${some.length})`,
      ...recallAndPrecision(
        "revfind",
        some.map((result) => result.ours),
      ),
      ...(theirs &&
        recallAndPrecision(
          "Pagefind",
          some.map((result) => result.theirs),
        )),
    });
  }
  return rows;
}

async function headingRows(bench: Bench, site: Corpus, index: Index): Promise<Row[]> {
  const pages = await sitePages(bench.product, site, "latest");
  const owners = new Map<string, Set<string>>();
  const titles = new Set<string>();
  for (const { key, path, file } of pages) {
    headings(parseFile(file)).forEach((heading, place) => {
      owners.set(heading, (owners.get(heading) ?? new Set<string>()).add(key).add(path));
      if (place === 0) titles.add(heading);
    });
  }
  const queries = [...owners.keys()];
  const theirs = await askPagefind(bench, site, "latest", queries);
  const ours: string[][] = [];
  for (const query of queries)
    ours.push((await index.search(query)).pages.map((page) => page.path));

  return [true, false].flatMap((isTitle) => {
    const kind = isTitle ? "pages" : "sections";
    const asked = [...queries.entries()].filter(([, query]) => titles.has(query) === isTitle);
    if (asked.length === 0) return [];
    const share = (answers: string[][]) =>
      asked.filter(([at, query]) => owners.get(query)?.has(answers[at]?.[0] ?? "")).length /
      asked.length;
    return {
      Site: site.name,
      "Headings of": `${kind} (${asked.length})`,
      revfind: percent(share(ours)),
      Pagefind: theirs && percent(share(theirs)),
      Lead:
        theirs &&
        bench.report.judge(TARGETS.headings, share(ours) - share(theirs), site.name, kind),
    };
  });
}

/** Searches each revision for each of its headings, which brings out about every link there is. */
async function linkRow({ report }: Bench, site: Corpus, index: Index): Promise<Row> {
  const urls = new Set<string>();
  const targets = new Map<string | undefined, Set<string | null>>();
  for (const { name: version } of index.versions) {
    for (const { path, url } of await index.pages(version)) {
      urls.add(url);
      const file = fileOf(site.folder, url);
      if (!file) continue;
      const document = parseFile(file);
      targets.set(file, anchors(document));
      for (const heading of headings(document)) {
        const { pages } = await index.search(heading, { version, path });
        for (const link of pages.flatMap((page) => [page, ...page.snippets])) urls.add(link.url);
      }
    }
  }
  const existing = [...urls].filter((url) => {
    const names = targets.get(fileOf(site.folder, url));
    const anchor = url.split("#")[1];
    const exists = names && (anchor === undefined || names.has(decodeURIComponent(anchor)));
    return report.check(exists === true, () => `${site.name}: ${quoted(url)} does not exist`);
  });
  return {
    Site: site.name,
    Versions: index.versions.length,
    Latest: index.latest,
    "Distinct links": urls.size,
    "With an anchor": [...urls].filter((url) => url.includes("#")).length,
    Broken: urls.size - existing.length,
  };
}

export async function relevance(bench: Bench): Promise<void> {
  const finding: Row[] = [];
  const ranking: Row[] = [];
  const links: Row[] = [];
  for (const site of bench.sites) {
    progress(`relevance: ${site.name}`);
    await bench.product.withIndex(await bench.product.site(site), async (index) => {
      finding.push(...(await findingRows(bench, site, index)));
      ranking.push(...(await headingRows(bench, site, index)));
      links.push(await linkRow(bench, site, index));
    });
  }
  bench.report.table(
    "Pages found",
    `${STRINGS_OF_A_KIND} seeded strings of each kind, over all versions, with a page counted once ` +
      "in each. The right pages are those in which a scan of the folded text finds the string. " +
      "Pagefind matches stems by design, and that counts against its precision here.",
    finding,
  );
  bench.report.table(
    "A heading as the query",
    "Each distinct heading in the HTML of the latest version: how often the first result is a " +
      "page that has it.",
    ranking,
  );
  bench.report.table(
    "Links",
    "Each page of each version is searched for each of its headings. Every result's and snippet's " +
      "url must name a file of the site, and an anchor in that file.",
    links,
  );
}
