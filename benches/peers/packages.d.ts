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
  interface SearchOptions {
    prefix: boolean;
    combineWith?: "AND";
    fuzzy?: number;
    boost?: Record<string, number>;
  }
  export default class MiniSearch {
    constructor(options: Options);
    static loadJSON(json: string, options: Options): MiniSearch;
    add(document: { id: number; path: string; title: string; text: string }): void;
    search(query: string, options: SearchOptions): { path: string }[];
  }
}

declare module "lunr" {
  interface Token {
    toString(): string;
  }
  interface Builder {
    ref(name: string): void;
    field(name: string, attributes?: { boost: number }): void;
    add(document: object): void;
  }
  interface Index {
    query(build: (clauses: { term(words: Token[]): void }) => void): { ref: string }[];
  }
  const lunr: {
    (build: (builder: Builder) => void): Index;
    tokenizer(text: string): Token[];
    trimmer(word: Token): Token;
  };
  export default lunr;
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
