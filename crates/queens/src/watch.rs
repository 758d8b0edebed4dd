//! Searches as steps that people can follow, and replays of them.
//!
//! A narrator observes the real engine, and tells each step as the queens that it lifts and puts
//! down. Whatever shows a replay only applies those changes, and knows no algorithm.

mod interner;
mod narrator;
mod numbers;
mod page;
mod recording;
mod replay;
mod step;

pub(crate) use narrator::Narrator;
pub use numbers::Grouped;
pub(crate) use recording::Recorder;
pub use recording::{Playback, Recording};
pub use replay::Replay;
pub use step::{Action, Branch, Step};
