//! The greedy queens sequence: each row takes the first column that no earlier queen attacks, on a
//! board without a right or bottom edge (Sauerwine, 2003; OEIS A065188).
//!
//! Sauerwine's program tests every column against every queen. But the used columns start with an
//! unbroken block, and the used falling diagonals form one around the main diagonal. Skipping both
//! blocks leaves a few squares to test in each row.

use std::iter::FusedIterator;

use queens_core::memory::{self, OutOfMemory};

use crate::Error;

/// The 0-based columns of the greedy sequence's first rows, in linear time.
///
/// ```
/// use queens_construct::Greedy;
///
/// assert!(Greedy::new(7)?.eq([0, 2, 4, 1, 3, 8, 10]));
/// assert!(Greedy::new(100_000)?.solution_sizes().eq([1, 5]));
/// # Ok::<(), queens_construct::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Greedy {
    row: u64,
    rows: u64,
    columns: Used,
    rising: Used,
    /// Falling diagonals by `row - column`, from the main one down.
    below: Used,
    /// Falling diagonals by `column - row - 1`, above the main one.
    above: Used,
}

impl Greedy {
    /// The first `rows` terms. It reserves 11 bits a term, and touches half of them.
    ///
    /// # Errors
    /// If they do not fit in memory.
    pub fn new(rows: u64) -> Result<Self, Error> {
        memory::ensure((rows / 8).saturating_mul(11))?;
        // Each queen attacks at most three squares of a row, so row r needs no column past 3r.
        let lines = |per_row| Used::new(rows.saturating_mul(per_row));
        Ok(Self {
            row: 0,
            rows,
            columns: lines(3)?,
            rising: lines(4)?,
            below: lines(1)?,
            above: lines(3)?,
        })
    }

    /// Each n at which the queens so far fill an n × n board, and so are a solution.
    pub fn solution_sizes(self) -> impl Iterator<Item = u64> {
        let mut rest = self;
        std::iter::from_fn(move || {
            loop {
                rest.next()?;
                if rest.columns.first_free == rest.row {
                    return Some(rest.row);
                }
            }
        })
    }
}

impl Iterator for Greedy {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        let row = Some(self.row).filter(|&row| row < self.rows)?;
        let is_open = |column| !self.columns.has(column) && !self.rising.has(row + column);
        let mut left = self.columns.first_free..(row + 1).saturating_sub(self.below.first_free);
        let column = match left.find(|&c| is_open(c) && !self.below.has(row - c)) {
            Some(column) => {
                self.below.insert(row - column);
                column
            }
            None => {
                let mut right = row + 1 + self.above.first_free..;
                let column = right.find(|&c| is_open(c) && !self.above.has(c - row - 1))?;
                self.above.insert(column - row - 1);
                column
            }
        };
        self.columns.insert(column);
        self.rising.insert(row + column);
        self.row += 1;
        Some(column)
    }
}

impl FusedIterator for Greedy {}

/// One bit for each line of a direction.
#[derive(Clone, Debug)]
struct Used {
    words: Vec<u64>,
    first_free: u64,
}

impl Used {
    fn new(lines: u64) -> Result<Self, OutOfMemory> {
        Ok(Self {
            words: memory::zeroed(lines / 64 + 1)?,
            first_free: 0,
        })
    }

    #[inline]
    fn has(&self, line: u64) -> bool {
        self.words[(line / 64) as usize] >> (line % 64) & 1 == 1
    }

    #[inline]
    fn insert(&mut self, line: u64) {
        self.words[(line / 64) as usize] |= 1 << (line % 64);
        while self.has(self.first_free) {
            self.first_free += 1;
        }
    }
}
