#![doc = include_str!("../README.md")]

mod breadth_first;
mod cursor;
mod depth_first;
mod grid;
mod observer;
mod odd;
mod problem;
mod solutions;
mod stats;
mod strategy;

pub use breadth_first::breadth_first;
pub use cursor::Cursor;
pub use depth_first::DepthFirst;
pub use observer::Observer;
pub use odd::odd_trick;
pub use problem::{Error, Problem};
pub use solutions::Solutions;
pub use stats::{Report, Stats};
pub use strategy::{Accounting, Strategy};
