//! `export`: the app with an index, as a folder for any static host or as one page.

use crate::Result;
use crate::build::Sink;
use crate::cli::args::Export;
use crate::cli::console::Console;
use crate::cli::destination::{Folder, Single};
use crate::cli::staging::unwritable;
use crate::cli::stored::{self, Stored};
use crate::cli::{Host, app};
use crate::ingest::files::{Kind, join};
use crate::ingest::report::sized;

pub(in crate::cli) fn export(console: &mut Console, export: &Export) -> Result<()> {
    let (host, out) = (console.host, &export.output);
    let index = Stored::read(host, &stored::find(host, &export.index)?)?;
    let lowercase = out.to_ascii_lowercase();
    let is_folder = host.stat(out)?.is_some_and(|stat| stat.kind == Kind::Dir);
    if !is_folder && (lowercase.ends_with(".html") || lowercase.ends_with(".htm")) {
        let page = app::single_page(host, index)?;
        let mut file = Single::new(host, out)?;
        file.write(&page)?;
        file.commit()?;
        console.say(&format!(
            "Wrote {out} ({}). It works from file://, with no server.",
            sized(page.len() as u64)
        ));
    } else {
        folder(host, &index, out)?;
        console.say(&format!("Wrote the app to {out}. Publish that folder on any static host."));
    }
    Ok(())
}

fn folder(host: &dyn Host, index: &Stored, dir: &str) -> Result<()> {
    let files = app::files(host, &index.head)?;
    let mut folder = Folder::new(host, dir)?;
    // The app's names are common ones. They are replaced only where an earlier export put them.
    if host.stat(&join(dir, app::BUILDER))?.is_none() {
        for path in
            files.iter().filter(|(name, _)| !name.starts_with("revfind")).map(|(name, _)| join(dir, name))
        {
            if host.stat(&path)?.is_some() {
                return Err(unwritable(
                    &path,
                    "it is there already and is not the app's; export to a new folder",
                ));
            }
        }
    }
    // The marker of an export goes in first, so that one which is cut short can be repeated.
    for (name, bytes) in files.iter().rev().chain(&index.parts).chain(&index.lazy) {
        folder.staging.put(name, bytes)?;
    }
    folder.write(&index.head)?;
    folder.commit(&[app::SERVICE_WORKER])
}
