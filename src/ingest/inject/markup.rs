//! The tags that a page gets. They are ASCII, hold no inline script or style, and are also valid XHTML.

use super::address::Address;

/// The attribute by which they are known again.
pub(super) const MARK: &str = "data-revfind-injected";

/// The file that fits the box into a theme. It is built from www/inject.
pub(crate) const SCRIPT: &str = "revfind-inject.js";

/// Stands for the box while a position for it is tried.
pub(super) const PROBE: &str = "<revfind-box data-revfind-injected=\"\"></revfind-box>";

/// The scripts, and the element. [`SCRIPT`] comes first, so that the box starts in its place.
pub(super) fn write(
    Address { folder, root }: &Address,
    generators: &[&str],
    is_xml: bool,
) -> (String, String) {
    // In a page that is served as XML, Chromium runs no other module.
    let timing = if is_xml { " async=\"\"" } else { "" };
    let script =
        |name| format!("<script {MARK}=\"\" type=\"module\"{timing} src=\"{folder}{name}\"></script>");
    let mut element =
        format!("<revfind-box {MARK}=\"\" dialog=\"\" query-param=\"q\" src=\"{folder}index.revfind\"");
    // Unless told, the box takes the site's root to be one folder above the index.
    if root != "../" {
        element += &format!(" data-root=\"{root}\"");
    }
    if !generators.is_empty() {
        element += &format!(" data-generator=\"{}\"", generators.join(" ").to_ascii_lowercase());
    }
    (script(SCRIPT) + &script("revfind.js"), element + "></revfind-box>")
}
