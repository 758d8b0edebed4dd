#![doc = include_str!("../README.md")]

mod construction;
mod error;
mod factors;
mod greedy;
mod method;
mod rows;
mod scheme;
mod torus;
mod yaglom;

pub use construction::{Construction, MAX_N};
pub use error::Error;
pub use greedy::Greedy;
pub use method::Method;
pub use rows::Columns;
pub use scheme::Scheme;
pub use torus::{chandra_multipliers, is_toroidal_size};
