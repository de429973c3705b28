//! Runs the real `revfind` binary, as a user would. Some tests need pkg/ to have been built.

#![cfg(all(unix, feature = "cli"))]

mod cases;
mod finding;
mod git;
mod history;
mod inject;
mod onto;
mod output;
mod queries;
mod reading;
mod sandbox;
mod serve;
mod sources;
