// Files that the bundler turns into modules (see scripts/pkg/bundles.js).

declare module "*.css" {
  const minified: string;
  export default minified;
}

declare module "#embedded/*" {
  const contents: string;
  export default contents;
}

declare module "#pieces" {
  /** Where each language's piece and the lazy reader are, by its file's name. */
  const urls: Record<string, () => URL>;
  export default urls;
}

declare module "#expects" {
  /** The form of index that a build writes this script beside. The package's own expect nothing. */
  const form: "lazy" | "whole" | undefined;
  export default form;
}

declare module "#translations" {
  /** Where the box's words in a language are, if they exist. `index` is the index's address. */
  export default function placeOf(name: string, index: URL): URL | undefined;
}
