// Which names of the web platform some browsers lack, by MDN's compatibility data.

import { createRequire } from "node:module";

export const mdn = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** Whether every one of `browsers`, such as `{ safari: 16.4 }`, has a feature under its plain name. */
export function allHave(browsers, { __compat: { support } }) {
  const number = (version) => Number.parseFloat(String(version).replace("≤", ""));
  return Object.entries(browsers).every(([browser, version]) =>
    [support[browser]]
      .flat()
      .some(
        (one) =>
          !(one.prefix || one.alternative_name || one.flags) &&
          number(one.version_added) <= version &&
          !(number(one.version_removed) <= version),
      ),
  );
}

/** Whether the newest releases of two engines have a feature. */
export const isWidespread = (feature) =>
  ["chrome", "firefox", "safari"].filter((name) => allHave({ [name]: Infinity }, feature)).length >
  1;

/** Each feature of `tree` down to `depth`, with its name. */
export function* features(tree, depth) {
  for (const [name, feature] of Object.entries(tree)) {
    if (!feature.__compat && depth === 1) continue;
    if (feature.__compat) yield [name.replace(/_static$/, ""), feature];
    if (depth > 1 && name !== "__compat") yield* features(feature, depth - 1);
  }
}

/**
 * The names among `named` features that `browsers` lack. A minified file does not say what `x.at` is a
 * member of, so a name counts only if they lack every feature that has it.
 */
export function lacking(browsers, named) {
  const had = new Map();
  for (const [name, feature] of named) had.set(name, had.get(name) || allHave(browsers, feature));
  return new Set([...had.keys()].filter((name) => !had.get(name)));
}
