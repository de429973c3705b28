// Each translation of the box has every word, with the same blanks, and every plural form.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { TRANSLATIONS, translationFile } from "../../scripts/pkg/translations.js";
import { pkg, root } from "../support/site.mjs";

const read = (...path) => readFileSync(join(...path), "utf8");
const blanks = (text) => (text.match(/\{\w*\}/g) ?? []).sort();
const blanksOf = (entries) => Object.fromEntries(entries.map(([key, text]) => [key, blanks(text)]));

const english = Array.from(
  read(root, "www/element/strings.ts").matchAll(/^ {2}(\w+): "(.*)",$/gm),
  ([, key, text]) => [key, text],
).filter(([key]) => key !== "onePage" && key !== "pages");

test("every translation is whole", () => {
  assert.ok(TRANSLATIONS.length >= 20);
  const counts = Array.from({ length: 1000 }, (_, at) => at + 1);
  for (const name of TRANSLATIONS) {
    const { tag, pages, ...words } = JSON.parse(read(pkg, translationFile(name)));
    assert.deepEqual(blanksOf(Object.entries(words)), blanksOf(english), name);
    assert.equal(Intl.PluralRules.supportedLocalesOf(tag).length, 1, name);
    const rules = new Intl.PluralRules(tag);
    const forms = counts.map((count) => rules.select(count));
    for (const form of new Set([...forms, "other"])) {
      assert.ok(pages[form], `${name} lacks the form "${form}"`);
      // A form that only one number takes may spell that number out.
      const isForOne = forms.filter((each) => each === form).length === 1;
      if (!isForOne) assert.deepEqual(blanks(pages[form]), ["{count}"], `${name}, ${form}`);
    }
  }
});

test("the manual lists the translations", () => {
  const [, listed] = /^\| The box's words \| (.*) \|$/m.exec(read(root, "docs/languages.md"));
  assert.deepEqual(listed.split(" "), TRANSLATIONS);
});
