#![doc = include_str!("../README.md")]

mod binary;
mod draw;
mod names;
mod position;
mod read;
mod remedy;
mod simd;
mod source;
mod write;

pub use draw::draw;
pub use names::{Base, Format, InputFormat, UnknownName};
pub use position::Position;
pub use read::{Purpose, ReadError, ReadOptions, Reader};
pub use remedy::{Assumption, FormatRemedy};
pub use source::Source;
pub use write::{WriteError, WriteOptions, Writer, write, write_json_columns};

/// The largest board that is written or read square by square.
const MAX_GRID: u32 = 10_000;
