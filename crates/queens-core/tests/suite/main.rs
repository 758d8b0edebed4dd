//! The crate's tests, as one program, which compiles faster than several.

mod boards;
mod limits;
