//! Paths inside the indexed folder, which itself is `""`.

/// What the paths inside a folder start with.
pub(super) fn as_prefix(folder: &str) -> String {
    if folder.is_empty() || folder.ends_with('/') { folder.into() } else { format!("{folder}/") }
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The folder that holds `path`.
pub(super) fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// The folders that hold `path`, innermost first and ending with the root.
pub(super) fn ancestors(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(parent(path)), |folder| (!folder.is_empty()).then(|| parent(folder)))
}

/// Whether `path` is `folder` or lies in it.
pub(super) fn is_within(path: &str, folder: &str) -> bool {
    folder.is_empty()
        || path
            .strip_prefix(folder)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('/') || folder.ends_with('/'))
}

/// The innermost folder that all of `folders` are or lie in.
pub(super) fn common_folder<'a>(folders: impl Iterator<Item = &'a str>) -> &'a str {
    let widen = |common: &'a str, folder| {
        [common].into_iter().chain(ancestors(common)).find(|outer| is_within(folder, outer)).unwrap_or("")
    };
    folders.reduce(widen).unwrap_or("")
}
