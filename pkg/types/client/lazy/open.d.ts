import type { Index, Source } from "../types.ts";
import { type Settings } from "../whole.ts";
export declare function openLazily(source: Source, settings: Settings): Promise<Index>;
