//! The crate's tests, as one program, which compiles faster than several.

mod accounting;
mod common;
mod generated;
mod heatmaps;
mod properties;
mod reading;
mod writing;
