//! The native `revfind` command.

/// The browser files that the command writes and serves, listed by scripts/embed.rs.
static PACKAGE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/package.rs"));

fn main() -> std::process::ExitCode {
    revfind::cli::main(PACKAGE)
}
