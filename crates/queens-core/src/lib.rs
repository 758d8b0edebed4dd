#![doc = include_str!("../README.md")]

mod board;
mod geometry;
mod limits;
pub mod memory;
mod outcome;
mod partial;
mod symmetry;
mod verify;

pub use board::{Board, BoardError};
pub use geometry::{Diagonal, Line, Square, Topology};
pub use limits::{Budget, Cancel, Limits, Stop};
pub use outcome::Outcome;
pub use partial::{PartialBoard, Violation};
pub use symmetry::Symmetry;
pub use verify::Attack;
