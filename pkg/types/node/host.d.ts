import type { Host } from "#glue/builder";
/** A file of this package. All its Node code is bundled into its top folder. */
export declare function packageFile(path: string): URL;
/** The system's words for a failure, without the call and the path that Node adds. */
export declare function cause(thrown: unknown): string;
/** The host for one command or build. */
export declare function nodeHost(): Host;
