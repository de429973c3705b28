// What every section is given.

import type { Corpora } from "./corpora.ts";
import type { Hosts } from "./hosts/index.ts";
import type { Options } from "./options.ts";
import type { Peer } from "./peers/run-length.ts";
import type { Product } from "./product.ts";
import type { Report } from "./report.ts";

export interface Bench extends Corpora {
  options: Options;
  product: Product;
  hosts: Hosts;
  /** Of the r-index and Move-r, those that take part. */
  peers: Peer[];
  report: Report;
}
