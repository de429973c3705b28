import type { Index } from "./types.ts";
export type Rehearsed = Pick<Index, "search" | "info">;
/** It never rejects: whatever fails here fails for the caller's own queries too. */
export declare function rehearse(index: Rehearsed): Promise<void>;
