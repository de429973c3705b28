// Files that the bundler turns into modules (see scripts/pkg/bundles.js).

declare module "*.css" {
  const minified: string;
  export default minified;
}

declare module "#embedded/*" {
  const contents: string;
  export default contents;
}
