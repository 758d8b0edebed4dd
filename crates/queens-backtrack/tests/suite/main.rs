//! The crate's tests, as one program, which compiles faster than several.

mod classic;
mod common;
mod completion;
mod first;
mod large_boards;
mod listing;
mod papers;
mod published;
