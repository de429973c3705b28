// The theme's `SearchBar`: the box, with its results handed to the site's router.

import { useHistory } from "@docusaurus/router";
import useDocusaurusContext from "@docusaurus/useDocusaurusContext";
import routes from "@generated/routes";
import { createElement, useEffect, useRef } from "react";
import type { NavigateEvent, RevfindBox } from "../element/index.ts";
import { routeTo } from "./routes.ts";

const NOT_BUILT = JSON.stringify({ failed: "Search works after docusaurus build" });

export default function SearchBar(): unknown {
  // This is the locale's own, such as /fr/.
  const { baseUrl } = useDocusaurusContext().siteConfig;
  const history = useHistory();
  const ref = useRef<RevfindBox>(null);

  useEffect(() => {
    const box = ref.current;
    const navigate = (event: NavigateEvent): void => {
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
    ...(process.env.NODE_ENV === "production" ? {} : { strings: NOT_BUILT }),
  });
}
