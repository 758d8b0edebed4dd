#![doc = include_str!("../README.md")]

mod columns;
mod construction;
mod error;
mod factors;
mod greedy;
mod method;
mod rows;
mod scheme;
mod torus;
mod yaglom;

pub use columns::Columns;
pub use construction::Construction;
pub use error::Error;
pub use greedy::Greedy;
pub use method::Method;
pub use scheme::Scheme;
pub use torus::{chandra_multipliers, is_toroidal_size};

/// The largest size that can be constructed.
pub const MAX_N: u64 = 1_000_000_000_000_000_000;
