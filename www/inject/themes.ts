// Where each known theme has its own search. The box's look in each is in themes.css.

export interface Theme {
  /** What the box's `data-place` is set to. */
  name: string;
  /** The profile that recognises its pages, in src/ingest/generators. */
  generator: string;
  /** Its own search, which is hidden. The box stands beside the first whose parent is shown. */
  search: string;
  /** What else belongs to that search, and is hidden too. */
  rest?: string;
  /** What the box ends, on a site whose search is turned off. */
  bar?: string;
  /** The letters that open its search. The box itself takes `/` and Ctrl-K. */
  keys?: string;
  /** Whether its framework has taken the page over. Until then, a new element would upset it. */
  isHydrated?(): boolean;
}

const hasProperty = (id: string, ...names: string[]): boolean =>
  names.some((name) => name in (document.getElementById(id) ?? {}));

const isVueMounted = (): boolean => hasProperty("app", "__vue_app__", "__vue__");

/** Of a page's generators' themes, the first that has a place for the box is taken. */
export const THEMES: Theme[] = [
  { name: "antora", generator: "antora", search: ".navbar #search-field" },
  {
    name: "documenter",
    generator: "documenter",
    search: "form.docs-search, .docs-sidebar > #documenter-search-query",
  },
  {
    name: "docusaurus",
    generator: "docusaurus",
    search: ".navbar__items > :is([class*=searchBox_], [class*=navbarSearchContainer_])",
    bar: ".navbar__items--right",
    // Version 2 does not mark the page, and React 17 does.
    isHydrated: () =>
      document.documentElement.dataset.hasHydrated === "true" ||
      hasProperty("__docusaurus", "_reactRootContainer"),
  },
  { name: "docusaurus-1", generator: "docusaurus", search: ".navSearchWrapper > input" },
  { name: "doxygen", generator: "doxygen", search: "#MSearchBox" },
  { name: "exdoc", generator: "exdoc", search: "form.search-bar, .sidebar-search", keys: "s" },
  { name: "docsy", generator: "hugo", search: ".td-search, .td-search-input" },
  { name: "hugo-book", generator: "hugo", search: ".book-search", keys: "s" },
  { name: "hextra", generator: "hugo", search: ".hextra-search-wrapper" },
  { name: "javadoc", generator: "javadoc", search: ".nav-list-search, .navListSearch" },
  {
    name: "just-the-docs",
    generator: "jekyll",
    search: ".search > .search-input-wrap",
    rest: "#search-button",
  },
  {
    name: "mdbook",
    generator: "mdbook",
    search: "#mdbook-search-toggle, #search-toggle",
    keys: "s",
  },
  {
    name: "material",
    generator: "mkdocs",
    search: ".md-header .md-search",
    rest: "#__search, .md-header [for=__search]",
    bar: ".md-header__inner",
    keys: "sf",
  },
  {
    name: "mkdocs",
    generator: "mkdocs",
    search: "a:is([data-target='#mkdocs_search_modal'], [data-bs-target='#mkdocs_search_modal'])",
    rest: "#mkdocs_search_modal",
    keys: "s",
  },
  { name: "read-the-docs", generator: "mkdocs", search: "#rtd-search-form" },
  { name: "read-the-docs", generator: "sphinx", search: "#rtd-search-form" },
  {
    name: "rustdoc",
    generator: "rustdoc",
    search: "rustdoc-toolbar #search-button, nav.sub > .search-form",
    keys: "s",
    // As the page is shown, it moves its toolbar, which would close the dialog.
    isHydrated: () => document.readyState === "complete",
  },
  { name: "furo", generator: "sphinx", search: ".sidebar-search-container" },
  {
    name: "pydata",
    generator: "sphinx",
    search: ".search-button__button",
    rest: "#pst-search-dialog, .search-button__wrapper",
  },
  {
    name: "sphinx",
    generator: "sphinx",
    search: "#searchbox, form.search, form.inline-search",
  },
  { name: "starlight", generator: "starlight", search: "site-search" },
  {
    name: "vitepress",
    generator: "vitepress",
    search: ".VPNavBarSearch",
    isHydrated: isVueMounted,
  },
  {
    name: "vuepress",
    generator: "vitepress",
    search: ":is(.navbar, .vp-navbar) .search-box",
    isHydrated: isVueMounted,
  },
];
