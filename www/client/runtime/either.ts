// The runtime for a production build by Vite or Rollup. They resolve a package alike, but only Vite
// copies the files that `new URL` names. It also defines `import.meta.env`, and drops the embedded ones.

import * as embedded from "./inline.ts";
import * as copied from "./module.ts";

export { createEngine, rehearse } from "./module.ts";

const copiesFiles = (import.meta as { env?: { SSR?: boolean } }).env?.SSR === false;

export const defaultWasm = copiesFiles ? copied.defaultWasm : embedded.defaultWasm;
export const defaultPiece = copiesFiles ? copied.defaultPiece : embedded.defaultPiece;
export const startWorker = copiesFiles ? copied.startWorker : embedded.startWorker;
