//! What every local search returns.

use queens_core::Outcome;
use queens_core::memory::OutOfMemory;

/// How a search ended, and what it counted on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Report<Stats> {
    /// A solution, the lack of one for n = 2 and 3, or the limit that was reached.
    pub outcome: Outcome,
    /// The search's counters.
    pub stats: Stats,
}

/// Why a search could not start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The board and its tables do not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
}
