// Finds the route that shows a result.

export interface Route {
  path?: string | string[];
  exact?: boolean;
  routes?: Route[];
}

/** The paths of the routes that are pages, as opposed to layouts around them. */
function pages(routes: Route[]): string[] {
  return routes.flatMap(({ path = [], exact, routes: inner }) =>
    inner ? pages(inner) : exact ? path : [],
  );
}

const withoutSlash = (path: string): string => path.replace(/\/$/, "");

/**
 * Where the router should go for `url`, spelled as the site's own links are. Nothing if it has no such
 * page, as for a file from `static/`, which it would call not found.
 */
export function routeTo(url: URL, routes: Route[]): string | undefined {
  if (url.origin !== location.origin) return undefined;
  const path = decodeURIComponent(url.pathname);
  const paths = pages(routes);
  const route = [path, path.replace(/(\/index)?\.html$/, "")]
    .map((form) => paths.find((page) => withoutSlash(page) === withoutSlash(form)))
    .find((found) => found !== undefined);
  return route && route + url.hash;
}
