// The pinned versions of the peers that come from npm.

import manifest from "../package.json" with { type: "json" };

export const PEER_PACKAGES = manifest.dependencies;
