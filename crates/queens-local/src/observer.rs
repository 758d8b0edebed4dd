//! Watching a local search without changing it.

use queens_core::Square;

use crate::{MinConflictsStats, Qs2Stats, SosicGuStats};

/// Told of each event of a local search. `()` ignores them all and compiles away.
///
/// An attempt builds a starting board, calls [`started`](Self::started), and then repairs it.
/// `collisions` is always the measure of [`collisions`](crate::collisions), after the event.
#[allow(unused_variables)]
pub trait Observer {
    /// An attempt begins on an empty board.
    #[inline]
    fn attempt(&mut self) {}

    /// A square was chosen for `queen` by looking at the queens before it. Queens that are
    /// placed blindly are not announced.
    #[inline]
    fn placed(&mut self, queen: Square) {}

    /// A square or a swap was tried and turned down.
    #[inline]
    fn rejected(&mut self) {}

    /// It was this square. Unless it is overridden, this calls [`rejected`](Self::rejected).
    #[inline]
    fn rejected_square(&mut self, square: Square) {
        self.rejected();
    }

    /// It was a swap of these rows, which may be the same. Unless it is overridden, this calls
    /// [`rejected`](Self::rejected).
    #[inline]
    fn rejected_swap(&mut self, rows: [u32; 2]) {
        self.rejected();
    }

    /// The starting board is complete.
    #[inline]
    fn started(&mut self, columns: &[u32], collisions: u64) {}

    /// A queen was lifted and put down on `queen`, which may be where it stood.
    #[inline]
    fn moved(&mut self, queen: Square, collisions: u64) {}

    /// The queens of two rows exchanged their columns.
    #[inline]
    fn swapped(&mut self, rows: [u32; 2], collisions: u64) {}

    /// Comes after each other event, with the counters so far.
    #[doc(hidden)]
    #[inline]
    fn counted(&mut self, stats: ClassicStats) {}
}

impl Observer for () {}

/// The counters of whichever search is watched.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum ClassicStats {
    SosicGu(SosicGuStats),
    MinConflicts(MinConflictsStats),
    Qs2(Qs2Stats),
}
