// `npm start [-- PATH] [flags of serve]`: serves the app with Node alone.
//
// With no PATH it shows this repository's own history, or its working files where it has none.

import { fileURLToPath } from "node:url";

/** What this repository generates, and nobody wants among their results. */
const GENERATED = ["/pkg", "/target", "package-lock.json", "Cargo.lock"];

const words = process.argv.slice(2);
if (words[0] === undefined || words[0].startsWith("-")) {
  process.chdir(fileURLToPath(new URL("..", import.meta.url)));
  words.push(...GENERATED.flatMap((glob) => ["--exclude", glob]));
} else {
  // npm runs scripts in the package's folder, but PATH was typed somewhere else.
  process.chdir(process.env.INIT_CWD ?? ".");
}
process.argv.splice(2, Infinity, "serve", ...words);
await import(new URL("../pkg/cli.js", import.meta.url).href);
