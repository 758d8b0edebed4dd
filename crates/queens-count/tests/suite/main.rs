//! The crate's tests, as one program, which compiles faster than several.

mod completions;
mod counts;
#[path = "../../../../test-support/published.rs"]
mod published;
mod stored;
