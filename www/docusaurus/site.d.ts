// What the search bar uses of the modules that a Docusaurus site provides.

declare module "react" {
  export function createElement(tag: string, properties: object): unknown;
  export function useEffect(effect: () => () => void, inputs: unknown[]): void;
  export function useRef<T>(first: null): { current: T | null };
}

declare module "@docusaurus/router" {
  export function useHistory(): { push(to: string): void };
}

declare module "@docusaurus/useDocusaurusContext" {
  export default function useDocusaurusContext(): { siteConfig: { baseUrl: string } };
}

declare module "@generated/routes" {
  const routes: import("./routes.ts").Route[];
  export default routes;
}
