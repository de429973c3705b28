// The main paths of the box, the app and the single page, for any driver. tests/browser has the rest.
// One browser serves all the tests. A port can come up twice, so each test of the app has its own
// folder, and with that its own storage and service worker.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { BOX, buildKiln, htmlPage } from "../support/kiln.mjs";
import { isLazyFile, largeSite } from "../support/large.mjs";
import { serve } from "../support/server.mjs";
import { buildIndex, revfind, tempFolder, writeFolder } from "../support/site.mjs";
import { tabOf } from "../support/tab.mjs";

const STRICT = { "content-security-policy": "default-src 'self' 'wasm-unsafe-eval'" };
const HERON = { "1.0/heron.md": "grey heron", "1.1/heron.md": "purple heron" };
const FILE = "[type=file]:not([webkitdirectory])";

export function mainPaths(name, start) {
  const site = buildKiln(() => BOX);
  const exported = tempFolder();
  for (const target of ["app", "search.html"]) {
    revfind(["export", join(site, "revfind/index.revfind"), "-o", join(exported, target)]);
  }
  writeFolder({ files: { symlink: "app" }, folders: { symlink: "app" } }, exported);
  const heronFile = buildIndex(HERON);
  let tab;

  const at = (url) => tab.expectValue(() => location.href, url);
  const highlights = () => [...(CSS.highlights.get("revfind") ?? [])].map(String);
  const boxIsReady = () => tab.expect("[part=input]", () => true, [true]);

  /** Types into the app, opens a page, and shows what versions changed. */
  async function searchAndCompare() {
    await tab.click("[type=search]");
    await tab.type("--damper");
    await tab.expectTexts(".caption", ["2 matches across 2 of 4 versions"]);
    await tab.expectTexts(".chip", ["Came in 2.1", "Went in 3.0"]);
    await tab.press("Enter");
    await tab.expectTexts(".sheet .current", ["--damper"]);
    await tab.run(() => {
      location.hash = "q=--damper&page=firing.html&at=3.0&from=2.4&match=1";
    });
    await tab.expectTexts(".sheet del .current", ["--damper"]);
    await tab.run(() => {
      location.hash = "q=--da.p&regex=1&changes=3.0&page=firing.html&at=3.0&from=&match=1";
    });
    await tab.expectTexts(".sheet del .current", ["--damp"]);
    await tab.click(".ends .picker");
    await tab.type("1.0");
    await tab.press("Enter");
    await tab.expectTexts(".ends .picker", ["1.0", "3.0"]);
    await tab.expectTexts(".is-changed", ["Changed", "Changed"]);
    await tab.click(".compare");
  }

  /** Opens a file, which must still be there after the page is loaded anew from `url`. */
  async function openAndKeep(url) {
    await tab.chooseFile(FILE, heronFile);
    await tab.expectTexts(".card .title", ["heron.md"]);
    await tab.expectTexts(".toast", []);
    await tab.visit(url);
    await tab.expectTexts(".card .title", ["heron.md"]);
  }

  describe(name, () => {
    before(async () => {
      tab = tabOf(await start());
      console.log(tab.version);
    });
    after(() => tab?.close());

    test("the box searches, opens a highlighted page, and remembers", async (t) => {
      const { url } = await serve(t, { root: site, headers: STRICT });
      await tab.visit(`${url}3.0/index.html`);
      await boxIsReady();
      await tab.press("/");
      await tab.type("crackle");
      await tab.expectTexts("[part=result] mark", ["crackle"]);
      await tab.expect("[part=result]", (row) => getComputedStyle(row).display, ["grid"]);
      await tab.press("ArrowDown");
      await tab.press("Enter");
      await at(`${url}3.0/glazes.html#faults`);
      await tab.expectValue(highlights, ["crackle"]);
      await tab.click("[part=dismiss]");
      await tab.expectValue(highlights, []);

      await tab.press("Control", "k");
      await tab.expectTexts("[part=recent]", ["crackle"]);
      await tab.back();
      await at(`${url}3.0/index.html`);
      await tab.expect("[part=input]", (input) => input.value, ["crackle"]);
    });

    test("the box searches a lazy index, and again on the next page", async (t) => {
      const headers = { ...STRICT, "cache-control": "max-age=600" };
      const { url, requests } = await serve(t, { root: largeSite(), headers });
      for (const page of ["p1", "p2"]) {
        await tab.visit(`${url}3.0/${page}.html`);
        await boxIsReady();
        await tab.press("/");
        await tab.type(page === "p1" ? "limekiln" : "mekil");
        await tab.expectTexts("[part=title]", ["Page 8"]);
      }
      assert.ok(requests.some(isLazyFile));
    });

    test("the dialog opens from ?q=, points to another version, and closes", async (t) => {
      const header = BOX.replace("<revfind-box", '$& dialog query-param="q"');
      const routes = { "/3.0/host.html": htmlPage("Host", "", header) };
      const { url } = await serve(t, { root: site, routes });
      await tab.visit(`${url}3.0/host.html?q=--damper`);
      await tab.expectTexts(".headline", ["Not in 3.0. Last seen in 2.4."]);
      await tab.click("[part=action]");
      await tab.expectTexts("[part=range]", ["2.1 to 2.4"]);
      const isInMiddle = (dialog) => {
        const { left, right } = dialog.getBoundingClientRect();
        return left > 0 && Math.abs(left + right - document.documentElement.clientWidth) < 2;
      };
      await tab.expect("dialog", isInMiddle, [true]);
      await tab.press("Escape");
      await tab.expect("dialog", (dialog) => dialog.open, [false]);
      await tab.click("[part=button]");
      await tab.click("[part=result]");
      await tab.expectValue(highlights, ["--damper"]);
    });

    test("the box speaks and searches the page's language, with its script on another origin", async (t) => {
      const page = (lang, text) => htmlPage(lang, `<p>${text}</p>`).replace('"en"', `"${lang}"`);
      const root = writeFolder({
        "de.html": page("de", "Das Haus"),
        "en.html": page("en", "Haus"),
      });
      revfind(["build", root]);
      const cdn = await serve(t, { root, headers: { "access-control-allow-origin": "*" } });
      const host = page("de", BOX.replaceAll('"/revfind', `"${cdn.url}revfind`));
      await tab.visit((await serve(t, { routes: { "/": host } })).url);
      await boxIsReady();
      await tab.click("[part=input]");
      await tab.type("hauses");
      await tab.expectTexts("[part=summary]", ["1 Seite"]);
      await tab.expectTexts("[part=title]", ["de"]);
    });

    test("the app searches and compares, and keeps a file that it opened", async (t) => {
      const { url } = await serve(t, { root: exported, headers: STRICT });
      await tab.visit(`${url}files/`);
      await searchAndCompare();
      await openAndKeep(`${url}files/`);
    });

    test("the app indexes a folder", async (t) => {
      await tab.visit(`${(await serve(t, { root: exported })).url}folders/`);
      await tab.expectTexts(".summary", ["28 pages"]);
      // No driver can choose a folder, so this hands the chooser what a browser would.
      await tab.run(() => {
        const files = ["1.0", "2.0"].map((version) =>
          Object.defineProperty(new File([`egret ${version}`], "egret.txt"), "webkitRelativePath", {
            value: `birds/${version}/egret.txt`,
          }),
        );
        const chooser = document.querySelector("[webkitdirectory]");
        Object.defineProperty(chooser, "files", { value: files }).dispatchEvent(
          new Event("change"),
        );
      });
      await tab.expectTexts(".toast", ["Indexed 1 page in 2 versions."]);
      await tab.expectTexts(".card .title", ["egret.txt"]);
    });

    test("the app starts at /app, and then works with its server gone", async (t) => {
      const server = await serve(t, { root: exported, addsNoSlash: true });
      await tab.visit(`${server.url}app#q=flue`);
      await tab.expectTexts(".card .title", ["Firing"]);
      const state = async () =>
        (await navigator.serviceWorker.getRegistration("./"))?.active?.state;
      await tab.expectValue(state, "activated");
      await server.close();
      // From the page itself: WebKit's private window empties an origin's caches once its last page has gone.
      await tab.run(() => void setTimeout(() => location.assign("?again#q=cone")));
      await tab.expectTexts(".card .title", ["Glazes"]);
    });

    test("the single page does the same from file://", async () => {
      const url = pathToFileURL(join(exported, "search.html")).href;
      await tab.visit(url);
      await searchAndCompare();
      await openAndKeep(url);
    });
  });
}
