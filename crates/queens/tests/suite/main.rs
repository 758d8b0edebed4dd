//! The front door, used as a program that depends on it alone would.

mod counting;
mod errors;
mod listing;
#[path = "../../../../test-support/published.rs"]
mod published;
mod solving;
mod text;
mod watching;
