import type { Method, Operations } from "./engine.ts";
import type { ErrorCode } from "./error.ts";
/** Tells the worker's script that it runs as our worker, and was not merely imported. */
export declare const WORKER_NAME = "revfind-worker";
export type Request = [method: Method, args: Parameters<Operations[Method]>];
export type Reply = {
    value: unknown;
} | {
    code: ErrorCode;
    message: string;
};
/** Tells the worker to rehearse. It is the one message that has no reply. */
export declare const REHEARSE = "rehearse";
