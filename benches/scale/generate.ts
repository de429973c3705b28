// Seeded collections of any size. A page's revisions depend on its number alone, so they can be
// made again for checking without keeping the collection in memory.

import type { Spans } from "../../www/client/index.ts";
import { type Random, seeded } from "../random.ts";

export interface Shape {
  versions: number;
  pages: number;
  pageBytes: number;
  /** A page changes in every version whose place, less the page's number, this divides. */
  changeEvery: number;
  /** Random letters in place of words. */
  noise?: true;
}

export interface Generated {
  path: string;
  text: string;
  versions: Spans;
}

const VOCABULARY = 20_000;
const LINE_WORDS = 12;
const EDIT_BYTES = 40;
const LETTERS = "eeeeeetttttaaaaooooiiiinnnnsssrrrhhhddllcumwfgypbvk";
const NOISE = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const FOLDER_PAGES = 1000;

const spelling = seeded("vocabulary");
const words = Array.from({ length: VOCABULARY }, (_, rank) => {
  const length = 2 + Math.floor(Math.log10(rank + 1)) + spelling.below(4);
  return Array.from({ length }, () => LETTERS[spelling.below(LETTERS.length)]).join("");
});

/** Words by Zipf's law: a rank whose logarithm is uniform. */
function prose(random: Random, bytes: number): string {
  const parts = [];
  for (let length = 0; length < bytes; ) {
    const word = words[Math.floor(VOCABULARY ** (random.below(2 ** 30) / 2 ** 30)) - 1];
    const part = word + (random.below(LINE_WORDS) ? " " : "\n");
    parts.push(part);
    length += part.length;
  }
  return parts.join("").slice(0, bytes);
}

/** Queries of one to three words that stand together in the text. */
export function queriesOf(shape: Shape, count: number): string[] {
  const random = seeded("queries");
  return Array.from({ length: count }, (_, place) => {
    const words = [...revisionsOf(shape, random.below(shape.pages))].at(-1)?.text.split(/\s/) ?? [];
    return words.splice(1 + random.below(words.length - 5), 1 + (place % 3)).join(" ");
  });
}

function noise(random: Random, bytes: number): string {
  return Array.from({ length: bytes }, () => NOISE[random.below(NOISE.length)]).join("");
}

/** What an edit writes, which no other edit does. So every revision is distinct. */
export const marker = (page: number, version: number): string => `edit-${page}-${version}.`;

/** Paths sort as their numbers do. */
function pathOf(page: number): string {
  const digits = (value: number) => String(value).padStart(4, "0");
  return `part${digits(Math.floor(page / FOLDER_PAGES))}/page${digits(page % FOLDER_PAGES)}.txt`;
}

/** Oldest first. Each change overwrites a few words. */
export function* revisionsOf(shape: Shape, page: number): Generator<Generated> {
  const random = seeded(`page ${page}`);
  const path = pathOf(page);
  const bytes = Buffer.from((shape.noise ? noise : prose)(random, shape.pageBytes), "latin1");
  let first = 0;
  for (let next = 1; next <= shape.versions; next++) {
    if (next < shape.versions && (next - page) % shape.changeEvery !== 0) continue;
    yield { path, text: bytes.toString("latin1"), versions: [[first, next - 1]] };
    const edit = `${marker(page, next)} ${prose(random, EDIT_BYTES)}`.slice(0, EDIT_BYTES);
    bytes.write(edit, random.below(bytes.length - EDIT_BYTES), "latin1");
    first = next;
  }
}
