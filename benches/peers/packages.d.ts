// What the benchmark uses of its own npm packages, so that it type-checks where they are not installed.

declare module "zstddec" {
  export class ZSTDDecoder {
    init(): Promise<void>;
    decode(archive: Uint8Array): Uint8Array;
  }
}

declare module "minisearch" {
  interface Options {
    fields: string[];
    storeFields: string[];
  }
  export default class MiniSearch {
    constructor(options: Options);
    static loadJSON(json: string, options: Options): MiniSearch;
    add(document: { id: number; path: string; title: string; text: string }): void;
    search(query: string, options: { prefix: boolean; combineWith: "AND" }): { path: string }[];
  }
}

declare module "pagefind" {
  interface Reply {
    errors: string[];
  }
  interface Builder {
    addHTMLFile(file: { url: string; content: string }): Promise<Reply>;
    writeFiles(options: { outputPath: string }): Promise<Reply>;
  }
  export function createIndex(config: {
    rootSelector: string;
  }): Promise<Reply & { index?: Builder }>;
  export function close(): Promise<null>;
}

declare module "linkedom" {
  export function parseHTML(html: string): { document: Document };
}
