// Whether search on a site finds the right pages, puts the right one first, and links to what exists.

import type { Index, Page } from "../../www/client/index.ts";
import type { Bench } from "../bench.ts";
import type { Corpus } from "../corpora.ts";
import { percent } from "../figures.ts";
import { askPagefind, pageKey, sitePages } from "../peers/pagefind.ts";
import { progress, quoted, type Row } from "../report.ts";
import { TARGETS } from "../targets.ts";
import { fromIndex, places } from "../truth/collection.ts";
import { anchors, fileOf, headings, parseFile } from "../truth/html.ts";
import { scanner } from "../truth/search.ts";
import { sampleStrings } from "../workload/strings.ts";

const EVERY_PAGE = 1_000_000;

function keysOf(pages: Pick<Page, "path" | "versions">[]): string[] {
  return pages.flatMap(({ path, versions }) =>
    places(versions).map((place) => pageKey(place, path)),
  );
}

/** Plain search must find just the pages, in just the versions, in which a scan finds a string. */
async function checkFound({ report }: Bench, site: Corpus, index: Index): Promise<void> {
  const collection = await fromIndex(index);
  const scan = scanner(collection.revisions);
  for (const query of sampleStrings(collection)) {
    const expected = new Set(keysOf(scan(query)));
    const found = keysOf((await index.search(query, { version: "all", limit: EVERY_PAGE })).pages);
    report.check(
      found.length === expected.size && found.every((key) => expected.has(key)),
      () =>
        `${site.name}: ${quoted(query)} finds ${found.length} pages, and a scan ${expected.size}`,
    );
  }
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
  const theirs = await askPagefind(bench, site, queries, 1);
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
  const ranking: Row[] = [];
  const links: Row[] = [];
  for (const site of bench.sites) {
    progress(`relevance: ${site.name}`);
    await bench.product.withIndex(await bench.product.site(site), async (index) => {
      await checkFound(bench, site, index);
      ranking.push(...(await headingRows(bench, site, index)));
      links.push(await linkRow(bench, site, index));
    });
  }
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
