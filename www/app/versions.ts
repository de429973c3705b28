// Versions as the app names them, and as people ask for them.

import type { Version } from "../client/index.ts";

/** A commit's name is this much of its hash. */
const COMMIT = /^[0-9a-f]{12}$/;
/** Git's own least. */
const HASH = /^[0-9a-f]{4,64}$/;
/** The digits that people know a commit by. */
const SHORT_HASH = 7;

export function isCommit(version: Version | undefined): boolean {
  return COMMIT.test(version?.name ?? "");
}

export function shortName(version: Version | undefined): string {
  const name = version?.name ?? "";
  return isCommit(version) ? name.slice(0, SHORT_HASH) : name;
}

export function day(version: Version | undefined): string {
  return version?.date?.slice(0, 10) ?? "";
}

/** The whole time that `day` is the start of, with its zone. */
export function moment(version: Version | undefined): string | undefined {
  return version?.date && `${version.date.replace("T", " ").replace(/Z$/, "")} UTC`;
}

export function datedName(version: Version | undefined): string {
  return day(version) ? `${shortName(version)} (${day(version)})` : shortName(version);
}

/** The name, the date and the message, for where only text can stand. */
export function fullName(version: Version | undefined): string {
  return version?.message ? `${datedName(version)}: ${version.message}` : datedName(version);
}

/** Whether `word`, in lower case, starts the version's hash or is more of it than the name keeps. */
function hasHash(version: Version, word: string): boolean {
  if (!HASH.test(word)) return false;
  if (isCommit(version)) return version.name.startsWith(word) || word.startsWith(version.name);
  // A tag's commit is known only from its link.
  const hashes = version.commitUrl?.match(/[0-9a-f]{40,}/g) ?? [];
  return hashes.some((hash) => hash.startsWith(word));
}

/** The versions whose hash was typed, newest first. */
export function withHash(versions: readonly Version[], typed: string): Version[] {
  const word = typed.trim().toLowerCase();
  return versions.filter((version) => hasHash(version, word)).reverse();
}

/** The versions that have every typed word in their hash, name, aliases, date or message. */
export function withWords(versions: readonly Version[], typed: string): Version[] {
  const words = typed.toLowerCase().split(/\s+/).filter(Boolean);
  return versions.filter((version) => {
    const { name, aliases, message } = version;
    const told = [isCommit(version) ? "" : name, ...aliases, day(version), message];
    const text = told.join(" ").toLowerCase();
    return words.every(
      (word) => text.includes(word) || name.startsWith(word) || hasHash(version, word),
    );
  });
}
