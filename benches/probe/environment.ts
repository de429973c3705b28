// What a probe needs from the process or page that it runs in. Files are named by their paths.

export type Client = typeof import("../../www/client/index.ts");

export interface Environment {
  client(): Promise<Client>;
  read(file: string): Promise<Uint8Array>;
  /** What to give `open` or `import` for a file. */
  address(file: string): string;
}

/** The pause between the warm-up query and the timed ones. */
export function idleSecond(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1000));
}
