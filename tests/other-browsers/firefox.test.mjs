import { startFirefox } from "../support/firefox.mjs";
import { mainPaths } from "./paths.mjs";

mainPaths("Firefox", startFirefox);
