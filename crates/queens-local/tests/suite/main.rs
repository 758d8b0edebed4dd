//! The crate's tests, as one program, which compiles faster than several.

mod papers;
mod searches;
mod tuned;
