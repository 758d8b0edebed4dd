//! Counting queens by line, which gives both measures of conflict in linear time.
//!
//! The measures are equations 1 and 3 of Pantourakis and Proestakis (2018).

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Board, Line, Square, Topology};

use crate::Error;

/// The pairs of queens that share a line, even with another queen between them (equation 1).
///
/// # Errors
/// If the counters do not fit in memory.
pub fn attacking_pairs(board: &Board) -> Result<u64, Error> {
    sum_over_queens(board, u64::from)
}

/// The queens on each line beyond its first, summed over all lines (equation 3).
///
/// # Errors
/// If the counters do not fit in memory.
pub fn collisions(board: &Board) -> Result<u64, Error> {
    sum_over_queens(board, |earlier| u64::from(earlier > 0))
}

/// Sums `cost(earlier queens on the line)` over every queen's column and diagonals.
fn sum_over_queens(board: &Board, cost: impl Fn(u32) -> u64) -> Result<u64, Error> {
    let mut total = 0;
    for line in [Line::Column, Line::Falling, Line::Rising] {
        let mut counts = memory::zeroed::<u32>(line.count(board.n(), Topology::Planar))?;
        for queen in board.queens() {
            let count = &mut counts[line.index(queen, board.n(), Topology::Planar) as usize];
            total += cost(*count);
            *count += 1;
        }
    }
    Ok(total)
}

/// How many queens stand on each diagonal.
pub(crate) struct Diagonals {
    n: u32,
    /// The falling diagonals, then the rising ones.
    counts: [Vec<u32>; 2],
    collisions: u64,
    is_untouched: bool,
}

impl Diagonals {
    pub(crate) const BYTES_PER_QUEEN: u64 = 16;

    pub(crate) fn new(n: u32) -> Result<Self, OutOfMemory> {
        let lines = Line::Rising.count(n, Topology::Planar);
        Ok(Self {
            n,
            counts: [memory::zeroed(lines)?, memory::zeroed(lines)?],
            collisions: 0,
            is_untouched: true,
        })
    }

    /// Empties the board. Call it before each attempt; the first call has nothing to do.
    pub(crate) fn clear(&mut self) {
        if !std::mem::take(&mut self.is_untouched) {
            self.counts.iter_mut().for_each(|counts| counts.fill(0));
            self.collisions = 0;
        }
    }

    #[inline]
    pub(crate) fn collisions(&self) -> u64 {
        self.collisions
    }

    /// The queens on the two diagonals through `square`. One that stands on it counts twice.
    #[inline]
    pub(crate) fn through(&self, square: Square) -> u64 {
        let [falling, rising] = self.indices(square);
        u64::from(self.counts[0][falling]) + u64::from(self.counts[1][rising])
    }

    /// Whether `queen`, which has been added, shares a diagonal with another.
    #[inline]
    pub(crate) fn is_attacked(&self, queen: Square) -> bool {
        self.through(queen) > 2
    }

    #[inline]
    pub(crate) fn add(&mut self, queen: Square) {
        for (index, counts) in self.indices(queen).into_iter().zip(&mut self.counts) {
            self.collisions += u64::from(counts[index] > 0);
            counts[index] += 1;
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, queen: Square) {
        for (index, counts) in self.indices(queen).into_iter().zip(&mut self.counts) {
            counts[index] -= 1;
            self.collisions -= u64::from(counts[index] > 0);
        }
    }

    #[inline]
    fn indices(&self, square: Square) -> [usize; 2] {
        [Line::Falling, Line::Rising]
            .map(|line| line.index(square, self.n, Topology::Planar) as usize)
    }
}
