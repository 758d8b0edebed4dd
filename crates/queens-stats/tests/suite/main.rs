//! The crate's tests, as one program, which compiles faster than several.

mod estimates;
mod models;
mod observers;
mod populations;
mod published;
mod samples;
