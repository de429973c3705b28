//! The core library through its public interface, against plain scans.

#![cfg(feature = "cli")]

mod changes;
mod damage;
mod exercise;
mod frozen;
mod loose;
mod model;
mod parts;
mod queries;
mod ranking;
mod sample;
mod search;
mod surface;
