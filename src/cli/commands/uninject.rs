//! `uninject`: undoes `build --inject`.

use crate::Result;
use crate::cli::args::Uninject;
use crate::cli::console::Console;
use crate::cli::injection;
use crate::cli::progress::Bar;
use crate::ingest::report::counted;

pub(in crate::cli) fn uninject(
    console: &Console,
    Uninject { site, follow_symlinks }: &Uninject,
) -> Result<()> {
    let bar = Bar::new(console.host, false);
    let pages = injection::undo(console.host, site, *follow_symlinks, &|stage, done, total| {
        bar.show(stage, done, total)
    })?;
    drop(bar);
    console.say(&format!("Took the search box out of {}", counted(pages, "page")));
    Ok(())
}
