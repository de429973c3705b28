import type { Step } from "./engine.ts";
/** A URL, or in Node a file's path. */
export type Place = URL | string;
export interface Stream {
    read(): Promise<Step>;
    /** Where it really came from, after redirects. Part files lie beside that. */
    place?: Place | undefined;
    response?: Response;
}
/** Notes a failure of `place`, unless it failed only because the whole opening was stopped. */
export declare function distrust(place: Place | undefined, stop: AbortSignal): void;
/** The place that a string or URL names; undefined for any other kind of source. */
export declare function placeOf(name: string, source: unknown): Place | undefined;
/** A place as an error message names it. A data URL is its whole contents. */
export declare function label(place: Place): string;
/** The file called `name` in the same folder, if there is a folder. */
export declare function sibling(place: Place | undefined, name: string): Place | undefined;
/** Starts reading. When `stop` aborts, the connection or file is let go. */
export declare function openPlace(place: Place, stop: AbortSignal): Promise<Stream>;
/** Starts reading a source that is not a place. */
export declare function openValue(name: string, source: unknown, stop: AbortSignal): Stream;
