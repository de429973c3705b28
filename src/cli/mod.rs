//! The `revfind` command, written once against [`Host`]. The native binary and the npm package
//! differ only in their host, so they print the same words and write the same bytes.

mod app;
mod args;
mod commands;
mod console;
mod destination;
mod escape;
mod host;
pub(crate) mod injection;
mod inputs;
pub(crate) mod job;
mod labels;
mod lazy;
#[cfg(not(target_family = "wasm"))]
mod native;
mod pieces;
mod progress;
mod server;
mod staging;
mod stored;

use args::{Arguments, Color, Command};
use console::Console;
pub(crate) use host::{Host, Outcome, Stream};
#[cfg(not(target_family = "wasm"))]
pub use native::main;
pub(crate) use server::{Request, Server};

use crate::Result;

/// The exit status for a failure. As with grep, 0 is "found or done" and 1 is "nothing found".
pub(crate) const FAILED: u8 = 2;

/// What is left for the host to do after [`run`].
pub(crate) enum Next {
    /// End with this status.
    Exit(u8),
    /// Listen on loopback, and put each request to the server.
    Serve(Server),
}

/// Runs the command that `arguments` spell. They do not include the program's name.
pub(crate) fn run(host: &dyn Host, arguments: &[String]) -> Next {
    let parsed = Arguments::read(arguments);
    let mut console = Console::new(host, parsed.as_ref().map_or(Color::Auto, |arguments| arguments.color));
    let next = match parsed {
        Ok(arguments) => dispatch(&mut console, arguments.command),
        Err(usage) if usage.use_stderr() => {
            usage.to_string().lines().for_each(|line| console.say(line));
            Ok(Next::Exit(FAILED))
        }
        Err(help) => console.print(help.to_string()).map(|()| Next::Exit(0)),
    };
    match next.and_then(|next| console.flush().map(|()| next)) {
        Ok(next) => next,
        Err(error) => Next::Exit(console.fail(&error)),
    }
}

fn dispatch(console: &mut Console, command: Command) -> Result<Next> {
    let found = match command {
        Command::Serve(serve) => return commands::serve(console, serve).map(Next::Serve),
        Command::Count(count) => commands::count(console, &count)?,
        Command::Locate(locate) => commands::locate(console, &locate)?,
        Command::Search(search) => commands::search(console, &search)?,
        Command::History(history) => commands::history(console, &history)?,
        Command::Changes(changes) => commands::changes(console, &changes)?,
        Command::Build(build) => commands::build(console, build).map(|()| true)?,
        Command::Uninject(uninject) => commands::uninject(console, &uninject).map(|()| true)?,
        Command::Show(show) => commands::show(console, &show).map(|()| true)?,
        Command::Info(info) => commands::info(console, &info).map(|()| true)?,
        Command::Verify(verify) => commands::verify(console, &verify).map(|()| true)?,
        Command::Export(export) => commands::export(console, &export).map(|()| true)?,
    };
    Ok(Next::Exit(u8::from(!found)))
}
