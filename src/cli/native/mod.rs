//! The command as a native program.

mod http;
mod system;

use std::process::ExitCode;

use super::args::Color;
use super::console::Console;
use super::{FAILED, Next, run};
use system::System;

/// Runs the command of this process. `package` holds the browser files, by their paths in `pkg/`.
pub fn main(package: &'static [(&'static str, &'static [u8])]) -> ExitCode {
    let system = System::new(package);
    let work =
        || match std::env::args_os().skip(1).map(|word| word.into_string()).collect::<Result<Vec<_>, _>>() {
            Ok(arguments) => match run(&system, &arguments) {
                Next::Exit(status) => status,
                Next::Serve(server) => http::serve(&system, server),
            },
            Err(word) => {
                Console::new(&system, Color::Never)
                    .say(&format!("revfind: the argument {word:?} is not UTF-8"));
                FAILED
            }
        };
    // A panic has printed its own message, but scripts know only grep's three statuses.
    std::panic::catch_unwind(work).unwrap_or(FAILED).into()
}
