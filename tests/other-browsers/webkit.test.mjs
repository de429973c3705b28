import { startWebKit } from "../support/webkit.mjs";
import { mainPaths } from "./paths.mjs";

mainPaths("WebKit", startWebKit);
