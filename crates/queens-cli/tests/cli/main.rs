//! The `queens` binary, run as its users run it.

mod bad_input;
mod boards;
mod conformance;
mod contract;
#[cfg(unix)]
mod docs;
mod library;
#[cfg(unix)]
mod long_counts;
#[path = "../../../../test-support/published.rs"]
mod published;
mod sandbox;
