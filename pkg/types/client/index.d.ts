export { type ErrorCode, RevfindError } from "./error.ts";
export { open } from "./open.ts";
export type * from "./types.ts";
