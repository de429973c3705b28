// The command line of `npm run bench`.

import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root } from "../scripts/tools/shell.js";
import { CACHE } from "./cache.ts";
import { HOSTS } from "./hosts/index.ts";

const LENGTHS = [8, 16, 64, 512];

const usage = (sections: string[]) => `usage: npm run bench -- CORPUS_FOLDER [OPTIONS]

Lists are parted by commas. By default everything runs.
  --sections LIST   ${sections.join(", ")}
  --corpora LIST    names in CORPUS_FOLDER
  --hosts LIST      ${HOSTS.join(", ")}
  --lengths LIST    of the patterns to count and locate [default: ${LENGTHS}]
  --no-peers        leave out Pagefind, MiniSearch, Lunr, the r-index and Move-r
  --no-native       leave out the native builds, which need Cargo
  --pkg DIR         the package to measure [default: pkg]
  --baseline DIR    an earlier package, for the section of that name
  --builder FILE    a native revfind to build the indexes with [default: the package's command]
  --plot FILE       where locate writes its plot [default: target/bench/space-time.svg]`;

/** A path as the user meant it: npm runs scripts at the top of the checkout. */
export const given = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

/** The names that a flag lists, or all that it knows. */
export function chosen<T extends string>(
  flag: string,
  list: string | undefined,
  known: readonly T[],
) {
  const names = list?.split(",") ?? known;
  const stray = names.find((name) => !known.includes(name as T));
  if (stray !== undefined) throw new Error(`--${flag} has no "${stray}"; try ${known.join(", ")}`);
  return known.filter((name) => names.includes(name));
}

function numbers(flag: string, list: string | undefined): number[] | undefined {
  if (list === undefined || /^\d+(,\d+)*$/.test(list)) return list?.split(",").map(Number);
  throw new Error(`--${flag} takes whole numbers, not "${list}"`);
}

export type Options = ReturnType<typeof parseOptions<string>>;

export function parseOptions<Section extends string>(args: string[], sections: Section[]) {
  const text = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  const lists = { sections: text, corpora: text, hosts: text, lengths: text };
  const paths = { pkg: text, baseline: text, builder: text, plot: text };
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...lists, ...paths, "no-peers": flag, "no-native": flag, help: flag },
  });
  const [folder, ...extra] = positionals;
  if (values.help || folder === undefined || extra.length) throw new Error(usage(sections));
  return {
    folder: given(folder),
    sections: chosen("sections", values.sections, sections),
    corpora: values.corpora?.split(","),
    hosts: chosen("hosts", values.hosts, HOSTS),
    lengths: numbers("lengths", values.lengths) ?? LENGTHS,
    peers: !values["no-peers"],
    native: !values["no-native"],
    pkg: values.pkg ? given(values.pkg) : join(root, "pkg"),
    baseline: values.baseline && given(values.baseline),
    builder: values.builder && given(values.builder),
    plot: values.plot ? given(values.plot) : join(CACHE, "space-time.svg"),
  };
}
