//! What every search starts from: a checked partial board, reduced to its free rows and columns.

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Board, Line, PartialBoard, Square, Topology, Violation};

use crate::grid::Layout;

/// Room for a problem's own tables and for those of one search on it.
const BYTES_PER_ROW: u64 = 16;
const BYTES_PER_FREE_ROW: u64 = 64;

/// Why a search could not start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The given queens already break a rule, so the board has no completion.
    #[error(transparent)]
    Violation(#[from] Violation),
    /// The search's tables would not fit in memory.
    #[error(transparent)]
    Memory(#[from] OutOfMemory),
    /// The named method would have had to ignore part of the problem.
    #[error("{0} works only on an empty planar board")]
    NeedsEmptyBoard(&'static str),
}

/// A board to fill, known to break no rule so far.
#[derive(Clone, Debug)]
pub struct Problem {
    partial: PartialBoard,
    topology: Topology,
    /// The rows without a given queen, in order.
    pub(crate) rows: Vec<u32>,
    /// The columns without a given queen, in order.
    pub(crate) columns: Vec<u32>,
    pub(crate) layout: Layout,
}

impl Problem {
    /// The problem of completing `partial`.
    ///
    /// # Errors
    /// What [`PartialBoard::check`] finds, or a board too large for memory.
    pub fn new(partial: &PartialBoard, topology: Topology) -> Result<Self, Error> {
        let n = u64::from(partial.n());
        let free = n.saturating_sub(partial.queens().len() as u64);
        memory::ensure(n * BYTES_PER_ROW + free * BYTES_PER_FREE_ROW)?;
        partial.check(topology)?;
        Ok(Self {
            partial: partial.clone(),
            topology,
            rows: free_lines(partial, Line::Row),
            columns: free_lines(partial, Line::Column),
            layout: Layout::new(partial, topology),
        })
    }

    /// The ordinary problem: an empty planar board of `n` rows.
    ///
    /// # Errors
    /// If the board is too large for memory.
    pub fn empty(n: u32) -> Result<Self, Error> {
        Self::new(&PartialBoard::new(n), Topology::Planar)
    }

    /// The number of rows and of columns.
    pub fn n(&self) -> u32 {
        self.partial.n()
    }

    pub(crate) fn is_empty_and_planar(&self) -> bool {
        self.topology == Topology::Planar && self.partial == PartialBoard::new(self.n())
    }

    /// Pólya (1918): the torus has solutions only when n is prime to 6.
    pub(crate) fn fails_polya(&self) -> bool {
        let n = self.n();
        self.topology == Topology::Toroidal && n > 0 && (n.is_multiple_of(2) || n.is_multiple_of(3))
    }

    /// The numbers of the two diagonals through `square`.
    #[inline]
    pub(crate) fn diagonals(&self, square: Square) -> [u64; 2] {
        [Line::Falling, Line::Rising].map(|line| line.index(square, self.n(), self.topology))
    }

    /// The given queens together with `placed`.
    pub(crate) fn board(&self, placed: impl IntoIterator<Item = Square>) -> Board {
        let mut columns = vec![0; self.n() as usize];
        for queen in self.partial.queens().iter().copied().chain(placed) {
            columns[queen.row as usize] = queen.column;
        }
        Board::new(columns).expect("searches place queens on the board")
    }
}

fn free_lines(partial: &PartialBoard, line: Line) -> Vec<u32> {
    let n = partial.n();
    let mut taken = vec![false; n as usize];
    for &queen in partial.queens() {
        taken[line.index(queen, n, Topology::Planar) as usize] = true;
    }
    (0..n).filter(|&index| !taken[index as usize]).collect()
}
