// The root of the npm package. Importing it touches neither the DOM nor the network.

export { type ErrorCode, RevfindError } from "./error.ts";
export { open } from "./open.ts";
export type * from "./types.ts";
