// Git repositories with a given history.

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
