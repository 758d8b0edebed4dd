//! One kind of event for every search that can be watched.

use crate::Square;

/// One step of a search, as [`Solver::solve_observed`](crate::Solver::solve_observed) reports it.
///
/// A tree search sends the first four. A node's `depth` is the number of queens that the search has
/// placed, so the root has depth 0 whatever was given. A local search sends the rest, and its
/// `collisions` are the queens on each line beyond the first, after the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Event<'a> {
    /// The search moves to a node at `depth`, whose last queen is `queen`.
    #[non_exhaustive]
    Place { depth: u32, queen: Square },
    /// The node at `depth` is no solution, and has `choices` children. A dead end has none.
    /// At depth 0 the search begins or restarts, with none of its queens on the board.
    #[non_exhaustive]
    Expand { depth: u32, choices: u32 },
    /// The node at `depth` is a solution.
    #[non_exhaustive]
    Solution { depth: u32 },
    /// The search takes back `queen`, leaving a node at `depth` that was no solution.
    #[non_exhaustive]
    Backtrack { depth: u32, queen: Square },
    /// An attempt begins on an empty board.
    Attempt,
    /// `queen` joins the starting board, on a square chosen by looking at the queens before it.
    #[non_exhaustive]
    Choose { queen: Square },
    /// A square or a swap was tried and refused.
    Reject,
    /// The starting board is complete, with these `columns`.
    #[non_exhaustive]
    Start { columns: &'a [u32], collisions: u64 },
    /// A queen was lifted and put down on `queen`, which may be where it stood.
    #[non_exhaustive]
    Move { queen: Square, collisions: u64 },
    /// The queens of two `rows` exchanged their columns.
    #[non_exhaustive]
    Swap { rows: [u32; 2], collisions: u64 },
}

/// An observer of tree searches and of local searches.
pub(crate) trait AnyObserver: queens_backtrack::Observer + queens_local::Observer {}

impl<O: queens_backtrack::Observer + queens_local::Observer> AnyObserver for O {}

/// Stands as an observer of either kind of search, and passes on what it sees.
pub(crate) struct Relay<'a>(pub(crate) &'a mut dyn FnMut(Event<'_>));

impl queens_backtrack::Observer for Relay<'_> {
    fn place(&mut self, depth: u32, queen: Square) {
        self.0(Event::Place { depth, queen });
    }

    fn expand(&mut self, depth: u32, choices: u32) {
        self.0(Event::Expand { depth, choices });
    }

    fn solution(&mut self, depth: u32) {
        self.0(Event::Solution { depth });
    }

    fn backtrack(&mut self, depth: u32, queen: Square) {
        self.0(Event::Backtrack { depth, queen });
    }
}

impl queens_local::Observer for Relay<'_> {
    fn attempt(&mut self) {
        self.0(Event::Attempt);
    }

    fn placed(&mut self, queen: Square) {
        self.0(Event::Choose { queen });
    }

    fn rejected(&mut self) {
        self.0(Event::Reject);
    }

    fn started(&mut self, columns: &[u32], collisions: u64) {
        self.0(Event::Start {
            columns,
            collisions,
        });
    }

    fn moved(&mut self, queen: Square, collisions: u64) {
        self.0(Event::Move { queen, collisions });
    }

    fn swapped(&mut self, rows: [u32; 2], collisions: u64) {
        self.0(Event::Swap { rows, collisions });
    }
}
