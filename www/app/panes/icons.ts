// The app's line drawings.

import { icon } from "../../view/dom.ts";
import { CLOCK, CROSS, LENS, WARNING } from "../../view/icons.ts";

const PATHS = {
  lens: LENS,
  clock: CLOCK,
  warning: WARNING,
  stack: "m10 3 7.5 4-7.5 4-7.5-4ZM2.5 10.5l7.5 4 7.5-4M2.5 13.8l7.5 4 7.5-4",
  file: "M5 2.5h6.5L15.5 6.5v11h-10.5ZM11 2.5V7h4.5M8 11h4.5M8 14h4.5",
  compare: "M3 6.5h12m-3-3 3 3-3 3M17 13.5H5m3-3-3 3 3 3",
  outline: "M3.5 5h13M7 10h9.5M7 15h9.5",
  away: "M8.5 4.5h-4v11h11v-4M11.5 3.5h5v5m0-5L9.5 10.5",
  up: "m5 12.5 5-5 5 5",
  down: "m5 7.5 5 5 5-5",
  left: "m12.5 5-5 5 5 5",
  right: "m7.5 5 5 5-5 5",
  cross: CROSS,
};

export type Picture = keyof typeof PATHS;

export function picture(name: Picture): SVGElement {
  return icon(PATHS[name]);
}
