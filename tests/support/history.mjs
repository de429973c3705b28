// Git repositories with a given history.

import { succeed, tempFolder, writeFolder } from "./site.mjs";

/** Commits each of `commits` (files, as for writeFolder) in turn, and tags them v1, v2 and so on. */
export function writeHistory(commits, folder = tempFolder()) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1", HOME: tempFolder() };
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.test"];
  const git = (...words) => succeed("git", ["-C", folder, ...author, ...words], { env });
  for (const [place, files] of commits.entries()) {
    writeFolder(files, folder);
    if (place === 0) git("init");
    git("add", "--all");
    git("commit", "-m", "Change");
    git("tag", `v${place + 1}`);
  }
  return folder;
}
