// The collections that the scale benchmark builds.

import type { Builder } from "../product.ts";
import type { Shape } from "./generate.ts";

export interface Case {
  name: string;
  builder: Builder;
  shape: Shape;
  git?: true;
  /** The case with a tenth of the text, whose time this one's is held to. */
  tenTimes?: string;
  /** Its one page must not fit in a part. */
  splits?: true;
}

/** `scale` multiplies the one dimension that each case is about. */
export function cases(scale: number): Case[] {
  const scaled = (count: number) => Math.max(1, Math.round(count * scale));
  /** 2 MB for each page. */
  const site = (pages: number): Shape => ({
    versions: 50,
    pages,
    pageBytes: 40_000,
    changeEvery: 1,
  });
  const tenth = Math.ceil(50 * scale);
  // The builder warns of a poor fit only above a mebibyte.
  const noisePages = Math.max(40, scaled(400));
  return [
    { name: "100mb", builder: "node", shape: site(tenth) },
    { name: "1gb", builder: "node", shape: site(10 * tenth), tenTimes: "100mb" },
    { name: "5gb", builder: "native", shape: site(scaled(2500)) },
    {
      name: "versions",
      builder: "node",
      git: true,
      shape: { versions: scaled(10_000), pages: 50, pageBytes: 5000, changeEvery: 50 },
    },
    {
      name: "site",
      builder: "node",
      shape: { versions: 10, pages: scaled(10_000), pageBytes: 4000, changeEvery: 5 },
    },
    {
      name: "pages",
      builder: "node",
      shape: { versions: 2, pages: scaled(100_000), pageBytes: 400, changeEvery: 10 },
    },
    {
      name: "one-page",
      builder: "node",
      splits: true,
      shape: { versions: 300, pages: 1, pageBytes: scaled(1e6), changeEvery: 1 },
    },
    {
      name: "noise",
      builder: "node",
      shape: { versions: 1, pages: noisePages, pageBytes: 50_000, changeEvery: 1, noise: true },
    },
  ];
}
