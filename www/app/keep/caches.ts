// The names of the app's caches, which the page and the service worker must agree on.
// They hold the app's folder, because several apps may share an origin.

export function indexCache(folder: string): string {
  return `revfind index ${folder}`;
}

/** The cache of one build of the app's own files. With no `build`, the start of all their names. */
export function appCache(folder: string, build = ""): string {
  return `revfind app ${folder} ${build}`;
}
