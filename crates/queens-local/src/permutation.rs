//! A board whose columns are a permutation, so that only diagonals can collide.

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Budget, Square, Stop};
use rand::{Rng, RngExt};

use crate::conflicts::Diagonals;

/// Rows written between two looks at the limits.
const ROWS_PER_POLL: usize = 1 << 16;

/// Each row's column, and the diagonals of the queens that have been placed.
pub(crate) struct Permutation {
    pub(crate) columns: Vec<u32>,
    pub(crate) diagonals: Diagonals,
}

impl Permutation {
    /// Checks first that the caller's own `extra_bytes_per_queen` will fit as well.
    pub(crate) fn new(n: u32, extra_bytes_per_queen: u64) -> Result<Self, OutOfMemory> {
        let bytes_per_queen = 4 + Diagonals::BYTES_PER_QUEEN + extra_bytes_per_queen;
        memory::ensure(u64::from(n) * bytes_per_queen)?;
        Ok(Self {
            columns: memory::zeroed(u64::from(n))?,
            diagonals: Diagonals::new(n)?,
        })
    }

    #[inline]
    pub(crate) fn n(&self) -> u32 {
        self.columns.len() as u32
    }

    #[inline]
    pub(crate) fn queen(&self, row: u32) -> Square {
        Square::new(row, self.columns[row as usize])
    }

    /// The identity permutation, with no queen placed.
    pub(crate) fn reset(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        self.diagonals.clear();
        write_identity(&mut self.columns, budget)
    }

    /// Places the queens from `first_row` on in random order, whatever attacks them.
    pub(crate) fn place_blindly(
        &mut self,
        first_row: u32,
        rng: &mut impl Rng,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for row in first_row..self.n() {
            budget.spend(0, 1)?;
            let other = rng.random_range(row..self.n());
            self.columns.swap(row as usize, other as usize);
            self.diagonals.add(self.queen(row));
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn is_attacked(&self, row: u32) -> bool {
        self.diagonals.is_attacked(self.queen(row))
    }

    /// Swaps two placed queens, and swaps them back unless `is_better` approves of the result.
    #[inline]
    pub(crate) fn try_swap(&mut self, rows: [u32; 2], is_better: impl Fn(&Self) -> bool) -> bool {
        if rows[0] == rows[1] {
            return false;
        }
        self.swap(rows);
        let is_kept = is_better(self);
        if !is_kept {
            self.swap(rows);
        }
        is_kept
    }

    #[inline]
    fn swap(&mut self, rows: [u32; 2]) {
        for row in rows {
            self.diagonals.remove(self.queen(row));
        }
        self.columns.swap(rows[0] as usize, rows[1] as usize);
        for row in rows {
            self.diagonals.add(self.queen(row));
        }
    }

    /// Gives up the columns if no queens collide.
    pub(crate) fn take_solution(&mut self) -> Option<Vec<u32>> {
        (self.diagonals.collisions() == 0).then(|| std::mem::take(&mut self.columns))
    }
}

/// Writes 0, 1, 2, … into `table`.
pub(crate) fn write_identity(table: &mut [u32], budget: &mut Budget) -> Result<(), Stop> {
    for (number, chunk) in table.chunks_mut(ROWS_PER_POLL).enumerate() {
        budget.spend(0, chunk.len() as u64)?;
        for (offset, entry) in chunk.iter_mut().enumerate() {
            *entry = (number * ROWS_PER_POLL + offset) as u32;
        }
    }
    Ok(())
}
