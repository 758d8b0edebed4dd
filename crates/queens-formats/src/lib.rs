#![doc = include_str!("../README.md")]

mod binary;
mod draw;
mod heatmap;
mod names;
mod position;
mod read;
mod remedy;
mod simd;
mod source;
mod write;
mod write_error;
mod write_options;

pub use draw::draw;
pub use heatmap::{Heatmap, HeatmapCell, OtherSize};
pub use names::{Base, Format, InputFormat, UnknownName};
pub use position::Position;
pub use read::{Explanation, Purpose, ReadError, ReadOptions, Reader, Summary, explain};
pub use remedy::{Assumption, FormatRemedy};
pub use source::Source;
pub use write::{Writer, check_room, write, write_json_columns};
pub use write_error::WriteError;
pub use write_options::WriteOptions;

/// The largest board that is written or read square by square.
const MAX_GRID: u32 = 10_000;
