//! The core library through its public interface, against plain scans.

#![cfg(feature = "build")]

mod model;
mod queries;
mod search;
