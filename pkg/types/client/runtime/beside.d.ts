export declare function defaultWasm(allEngines: boolean): URL;
export declare function workerUrl(): URL;
export declare function startWorker(): Worker;
