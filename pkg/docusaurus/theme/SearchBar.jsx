// www/docusaurus/search-bar.ts
import { useHistory } from "@docusaurus/router";
import useDocusaurusContext from "@docusaurus/useDocusaurusContext";
import routes from "@generated/routes";
import { createElement, useEffect, useRef } from "react";

// www/docusaurus/routes.ts
function pages(routes2) {
  return routes2.flatMap(
    ({ path = [], exact, routes: inner }) => inner ? pages(inner) : exact ? path : []
  );
}
var withoutSlash = (path) => path.replace(/\/$/, "");
function routeTo(url, routes2) {
  if (url.origin !== location.origin) return void 0;
  const path = decodeURIComponent(url.pathname);
  const paths = pages(routes2);
  const route = [path, path.replace(/(\/index)?\.html$/, "")].map((form) => paths.find((page) => withoutSlash(page) === withoutSlash(form))).find((found) => found !== void 0);
  return route && route + url.hash;
}

// www/docusaurus/search-bar.ts
var NOT_BUILT = JSON.stringify({ failed: "Search works after docusaurus build" });
function SearchBar() {
  const { baseUrl } = useDocusaurusContext().siteConfig;
  const history = useHistory();
  const ref = useRef(null);
  useEffect(() => {
    const box = ref.current;
    const navigate = (event) => {
      const route = routeTo(new URL(event.detail.url), routes);
      if (!route) return;
      event.preventDefault();
      history.push(route);
    };
    box?.addEventListener("revfind-navigate", navigate);
    return () => box?.removeEventListener("revfind-navigate", navigate);
  }, [history]);
  return createElement("revfind-box", {
    ref,
    dialog: "",
    src: `${baseUrl}revfind/index.revfind`,
    "query-param": "q",
    "data-place": "docusaurus",
    ...process.env.NODE_ENV === "production" ? {} : { strings: NOT_BUILT }
  });
}
export {
  SearchBar as default
};
