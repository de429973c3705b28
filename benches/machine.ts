// One line on where the figures were taken.

import { arch, availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { size } from "./figures.ts";

export function describeMachine(chromium: string | undefined): string {
  const facts = [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${size(totalmem())}`,
    `${type()} ${arch()}`,
    `Node ${process.versions.node}`,
    ...(chromium ? [`Chromium ${chromium}`] : []),
    `load ${loadavg()[0]?.toFixed(1)} at the start`,
  ];
  return `${facts.join("; ")}.`;
}
