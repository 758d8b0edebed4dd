//! What a search did, counted as Stone and Stone (1987) and Sauerwine (2003) count it.

use queens_core::{Board, Outcome};

/// A search's counters. Node limits apply to `placed`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Queens placed: the nodes visited, without the root.
    pub placed: u64,
    /// Queens taken back. The last queen of a solution does not count.
    pub backtracks: u64,
    /// Nodes whose children were worked out: the root and dead ends, but no solution.
    pub expanded: u64,
    /// The root and the children of every expanded node. After a full search, the tree's size.
    pub generated: u64,
    /// Times that the search began again from the root.
    pub restarts: u64,
    /// The most nodes that were generated and not yet visited, or 0 where that is not tracked.
    pub peak_open: u64,
    /// The most bytes that the search's working state took, or 0 where that is not tracked.
    pub peak_bytes: u64,
}

impl Stats {
    /// Adds the work of a search that ran after this one.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.placed += other.placed;
        self.backtracks += other.backtracks;
        self.expanded += other.expanded;
        self.generated += other.generated;
        self.restarts += other.restarts;
        self.peak_open = self.peak_open.max(other.peak_open);
        self.peak_bytes = self.peak_bytes.max(other.peak_bytes);
    }

    /// The counters of a search that stands at its root.
    pub(crate) fn at_root() -> Self {
        Self {
            generated: 1,
            peak_open: 1,
            ..Self::default()
        }
    }

    #[inline]
    pub(crate) fn expand(&mut self, choices: u32) {
        self.expanded += 1;
        self.generated += u64::from(choices);
        self.peak_open = self.peak_open.max(self.generated - 1 - self.placed);
    }
}

/// How a search ended, and what it took.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// A solution, a proof that there is none, or the limit that was reached.
    pub outcome: Outcome<Board>,
    /// The work done.
    pub stats: Stats,
}

/// One step of an iterator over solutions, which ends for good after reporting a limit.
pub(crate) fn next_item<T>(
    outcome: Outcome<T>,
    ended: &mut bool,
) -> Option<Result<T, queens_core::Stop>> {
    match outcome {
        Outcome::Found(solution) => Some(Ok(solution)),
        Outcome::NoSolution => None,
        Outcome::Stopped(stop) => (!std::mem::replace(ended, true)).then_some(Err(stop)),
    }
}
