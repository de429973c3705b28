// Git repositories with a given history.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { succeed, tempFolder, writeFolder } from "./site.mjs";

/** An environment in which git has an author, and none of the user's settings. */
export function gitEnvironment() {
  const HOME = writeFolder({ ".gitconfig": "[user]\nname = Test\nemail = test@example.test\n" });
  return { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1", HOME };
}

/** Commits each of `commits` (files, as for writeFolder) in turn, and tags them v1, v2 and so on. */
export function writeHistory(commits, folder = tempFolder()) {
  const env = gitEnvironment();
  const git = (...words) => succeed("git", ["-C", folder, ...words], { env });
  for (const [place, files] of commits.entries()) {
    writeFolder(files, folder);
    if (place === 0) git("init");
    git("add", "--all");
    git("commit", "-m", "Change");
    git("tag", `v${place + 1}`);
  }
  return folder;
}

/**
 * Makes a commit of each `[message, files]`, one a day from 1 March 2024. A file that is null is
 * deleted. Gives the folder and the commits' hashes.
 */
export function writeCommits(commits) {
  const [folder, env] = [tempFolder(), gitEnvironment()];
  const git = (...words) => succeed("git", ["-C", folder, ...words], { env });
  git("init");
  for (const [place, [message, files]] of commits.entries()) {
    for (const [name, contents] of Object.entries(files)) {
      if (contents === null) rmSync(join(folder, name));
      else writeFolder({ [name]: contents }, folder);
    }
    const date = new Date(Date.UTC(2024, 2, 1 + place, 12)).toISOString();
    env.GIT_AUTHOR_DATE = env.GIT_COMMITTER_DATE = date;
    git("add", "--all");
    git("commit", "-m", message);
  }
  return { folder, hashes: git("rev-list", "--reverse", "HEAD").trim().split("\n") };
}
