// The README's examples, run as a new user would run them.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { example, examples, runExample } from "../support/docs.mjs";
import { succeed, writeFolder } from "../support/site.mjs";

test("the README's examples work", () => {
  const folder = writeFolder({
    "site/1.0/a.html": "<h1>Clay</h1>",
    "site/2.0/a.html": "<h1>Clay</h1>A kiln",
  });
  const [, build] = examples("README.md", "sh")[0].code.split("\n");
  runExample(build, "sh", folder);
  assert.match(readFileSync(join(folder, "site/1.0/a.html"), "utf8"), /<revfind-box /);
  const lines = runExample(build.replace(" --inject", ""), "sh", folder);
  assert.equal(lines, example("README.md", "revfind", "html"));

  const heading = "From a script or a terminal";
  const printing = `${example("README.md", heading, "js")}console.log(pages[0].url, counts.join());`;
  assert.equal(runExample(printing, "js", folder), "2.0/a.html 0,1\n");

  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const words of [["init"], ["add", "site/2.0"], [...author, "commit", "-m", "Add a page"]]) {
    succeed("git", words, { cwd: folder });
  }
  assert.match(runExample(example("README.md", heading, "sh"), "sh", folder), /came +1/);
  assert.ok(existsSync(join(folder, "history.html")));
});
