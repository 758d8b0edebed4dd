//! Watching a search without changing it.

use queens_core::{Line, Square};

use crate::{Accounting, Stats};

/// Receives the events of a tree search. `()` watches nothing and costs nothing, and a pair of
/// observers is an observer.
///
/// A node's `depth` is the number of queens that the search has placed, so the root has depth 0
/// whatever queens were given. Each node visited is announced by [`place`](Self::place), unless it
/// is the root, and then by either [`expand`](Self::expand) or [`solution`](Self::solution).
#[allow(unused_variables)]
pub trait Observer {
    /// The search moves to a node at `depth`, whose last queen is `queen`.
    #[inline]
    fn place(&mut self, depth: u32, queen: Square) {}

    /// The node at `depth` is no solution, and has `choices` children. A dead end has none.
    #[inline]
    fn expand(&mut self, depth: u32, choices: u32) {}

    /// The node at `depth` is a solution.
    #[inline]
    fn solution(&mut self, depth: u32) {}

    /// The search takes back `queen`, leaving a node at `depth` that was no solution.
    #[inline]
    fn backtrack(&mut self, depth: u32, queen: Square) {}

    /// Comes before [`expand`](Self::expand): the node's children are the open squares of this row
    /// or column. It is left out only for a root that was refuted without choosing one.
    #[inline]
    fn branch_on(&mut self, line: Line, index: u32) {}

    /// Comes before [`place`](Self::place) in a breadth-first search, whose next node need not be a
    /// child of the last: these are the queens of its parent.
    #[inline]
    fn jump_to(&mut self, parent: &[Square]) {}

    /// Comes after `expand`, `solution` and `backtrack`, with the counters so far.
    #[doc(hidden)]
    #[inline]
    fn counted(&mut self, stats: Stats, accounting: Option<Accounting>) {}
}

impl Observer for () {}

/// Implements every event by passing it to each observer that `$inner` names.
macro_rules! forward {
    ($this:ident => $($inner:expr),*) => {
        #[inline]
        fn place(&mut $this, depth: u32, queen: Square) {
            $($inner.place(depth, queen);)*
        }

        #[inline]
        fn expand(&mut $this, depth: u32, choices: u32) {
            $($inner.expand(depth, choices);)*
        }

        #[inline]
        fn solution(&mut $this, depth: u32) {
            $($inner.solution(depth);)*
        }

        #[inline]
        fn backtrack(&mut $this, depth: u32, queen: Square) {
            $($inner.backtrack(depth, queen);)*
        }

        #[inline]
        fn branch_on(&mut $this, line: Line, index: u32) {
            $($inner.branch_on(line, index);)*
        }

        #[inline]
        fn jump_to(&mut $this, parent: &[Square]) {
            $($inner.jump_to(parent);)*
        }

        #[inline]
        fn counted(&mut $this, stats: Stats, accounting: Option<Accounting>) {
            $($inner.counted(stats, accounting);)*
        }
    };
}

impl<O: Observer + ?Sized> Observer for &mut O {
    forward!(self => (**self));
}

impl<A: Observer, B: Observer> Observer for (A, B) {
    forward!(self => self.0, self.1);
}
