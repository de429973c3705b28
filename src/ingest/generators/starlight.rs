//! Starlight, for Astro.

use super::profile::Profile;

pub(super) const PROFILE: Profile = Profile {
    name: "Starlight",
    marks: &[".sl-markdown-content"],
    furniture: &[".sl-anchor-link", ".sl-banner", ".expressive-code .gutter", ".expressive-code .copy"],
    unlisted: &["pagefind: false"],
    asset_folders: &["_astro"],
    ..Profile::EMPTY
};
