#![doc = include_str!("../README.md")]

mod checkpoint;
mod counter;
mod forward_check;
mod join;
mod merge;
mod problem;
mod record;
mod scheme;
mod simd;
mod tally;
mod torus;
mod turns;
mod worker;

pub use checkpoint::{Checkpoint, CheckpointError};
pub use counter::{Counter, count};
pub use merge::{MergeError, merge};
pub use problem::{CountError, MAX_N, Problem, Shard};
pub use queens_core::Backend;
pub use record::RecordError;
pub use tally::Tally;
