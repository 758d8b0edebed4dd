#![doc = include_str!("../README.md")]

mod backend;
mod checkpoint;
mod counter;
mod join;
mod merge;
mod problem;
mod record;
mod scheme;
mod search;
mod tally;
mod torus;
mod turns;
mod vector;
mod worker;

pub use backend::Backend;
pub use checkpoint::{Checkpoint, CheckpointError};
pub use counter::{Counter, count};
pub use merge::{MergeError, merge};
pub use problem::{CountError, MAX_N, Problem, Shard};
pub use record::RecordError;
pub use tally::Tally;
