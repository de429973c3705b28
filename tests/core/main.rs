//! The core library through its public interface, against plain scans.

#![cfg(feature = "build")]

mod damage;
mod exercise;
mod model;
mod parts;
mod queries;
mod sample;
mod search;
