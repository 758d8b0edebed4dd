#![doc = include_str!("../README.md")]

mod checkpoint;
mod colours;
mod completions;
mod counter;
mod forward_check;
mod join;
mod merge;
mod method;
mod problem;
mod record;
mod running;
mod scheme;
mod simd;
mod tally;
mod torus;
mod turns;
mod worker;

pub use checkpoint::{Checkpoint, CheckpointError};
pub use completions::Completions;
pub use counter::{Counter, count};
pub use merge::{MergeError, merge};
pub use method::Method;
pub use problem::{CountError, MAX_N, Problem, Shard};
pub use queens_core::Backend;
pub use record::RecordError;
pub use tally::Tally;
