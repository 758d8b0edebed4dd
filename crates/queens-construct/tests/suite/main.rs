//! The crate's tests, as one program, which compiles faster than several.

mod constructions;
mod papers;
#[path = "../../../../test-support/published.rs"]
mod published;
