#![doc = include_str!("../README.md")]

mod density;
mod estimate;
mod logarithm;
pub mod models;
mod profile;
mod stone;
mod summary;

pub use density::{Density, Sighting};
pub use estimate::{Estimate, EstimateError, Estimator, Method, Quantity};
pub use profile::{Level, Profile};
pub use stone::StoneEstimator;
pub use summary::{Fit, Summary};
