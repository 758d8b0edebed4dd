//! The crate's tests, as one program, which compiles faster than several.

mod completions;
mod counts;
mod published;
mod stored;
