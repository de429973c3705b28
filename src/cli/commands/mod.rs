//! One function for each command. Those that look for something return whether they found it.
//! With `--json`, each prints what the JavaScript method of its name returns.

mod build;
mod changes;
mod export;
mod inspect;
mod locate;
mod occurrences;
mod search;
mod serve;
mod uninject;

pub(super) use build::build;
pub(super) use changes::changes;
pub(super) use export::export;
pub(super) use inspect::{info, show, verify};
pub(super) use locate::locate;
pub(super) use occurrences::{count, history};
pub(super) use search::search;
pub(super) use serve::serve;
pub(super) use uninject::uninject;
