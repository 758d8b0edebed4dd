#![doc = include_str!("../README.md")]

mod count_plan;
mod error;
mod event;
mod job;
mod listing;
mod method;
mod progress;
mod puzzle;
mod report;
mod samples;
mod seed;
mod setting;
mod shortcuts;
mod solver;
mod text;
mod watch;

pub use count_plan::CountPlan;
pub use error::{Error, Remedy};
pub use event::Event;
pub use job::Job;
pub use listing::Listing;
pub use method::Method;
pub use progress::Progress;
pub use puzzle::Puzzle;
pub use report::Report;
pub use samples::Samples;
pub use seed::seeded;
pub use setting::Setting;
pub use shortcuts::{complete, construct, count, estimate, first, list, merge, sample, solve};
pub use solver::Solver;
pub use text::{parse, parse_puzzle, parse_puzzle_with_notes, parse_with_notes, to_text, verify};
pub use watch::{Action, Branch, Playback, Recording, Replay, Step};

pub use queens_construct::{Construction, Greedy, Scheme};
pub use queens_core::memory::OutOfMemory;
pub use queens_core::{
    Attack, Backend, Board, BoardError, Cancel, Diagonal, Limits, Line, Outcome, PartialBoard,
    Square, Stop, Symmetry, Topology, Violation,
};
pub use queens_count::{Shard, Tally};
pub use queens_formats::{Assumption, Format, FormatRemedy, Heatmap};
pub use queens_local::Start;
pub use queens_stats::{Estimate, Profile, Quantity, Uniformity};

#[doc(hidden)]
pub use queens_core::{files, memory::Allocator, threads};
#[doc(hidden)]
pub use watch::Grouped;

pub use queens_backtrack as backtrack;
pub use queens_construct as construct;
pub use queens_count as count;
pub use queens_formats as formats;
pub use queens_local as local;
pub use queens_stats as stats;

/// Runs the `rust` blocks of the repository's pages as tests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../tests/repository/README.md")]
    struct Readme;

    #[doc = include_str!("../tests/repository/docs/library.md")]
    struct Library;
}
