//! VitePress, and VuePress before it.

use super::profile::Profile;

pub(super) const PROFILE: Profile = Profile {
    name: "VitePress",
    marks: &["#VPContent", ".vp-doc", ".theme-default-content"],
    content: &[".VPDoc .vp-doc", ".VPHome", ".VPPage", ".theme-default-content"],
    furniture: &[".line-numbers-wrapper", ".twoslash-popup-container"],
    unlisted: &["search: false"],
    ..Profile::EMPTY
};
