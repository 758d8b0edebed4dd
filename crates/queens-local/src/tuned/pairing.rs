//! Stage two: each empty row tries one free column, and the failures try again in new pairs.
//!
//! The columns come window by window, so a batch of pairs keeps to a few tiles and to the cache.
//! What the batches leave is then paired across the whole board.

use queens_core::{Square, Stop};
use rand::Rng;
use rand::seq::SliceRandom;

use super::rules::Rules;
use super::sweep::ROUND;
use super::{Gaps, Search};

/// How many pairs ahead the diagonals are fetched.
const PREFETCH_DISTANCE: usize = 32;
/// A batch ends with the first pass that places at most one row in this many. The batch of the
/// whole board holds out longer, since only the slow repair comes after it.
const PATIENCE: usize = 20;
const LAST_PATIENCE: usize = 64;

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Fills gaps for as long as that is cheaper than repairing them.
    pub(super) fn pair_off(&mut self, Gaps { rows, columns }: &mut Gaps) -> Result<(), Stop> {
        for (batch, patience) in [(ROUND, PATIENCE), (rows.len().max(1), LAST_PATIENCE)] {
            let mut kept = 0;
            for start in (0..rows.len()).step_by(batch) {
                let end = rows.len().min(start + batch);
                let left =
                    self.pair_batch(&mut rows[start..end], &mut columns[start..end], patience)?;
                rows.copy_within(start..start + left, kept);
                columns.copy_within(start..start + left, kept);
                kept += left;
            }
            rows.truncate(kept);
            columns.truncate(kept);
        }
        Ok(())
    }

    /// Moves the rows and columns that stay empty to the front, and returns how many they are.
    fn pair_batch(
        &mut self,
        rows: &mut [u32],
        columns: &mut [u32],
        patience: usize,
    ) -> Result<usize, Stop> {
        columns.shuffle(self.rng);
        let mut left = rows.len();
        loop {
            self.budget.spend(left as u64, left as u64)?;
            self.stats.placement_steps += left as u64;
            let before = left;
            left = self.pairing_pass(&mut rows[..left], &mut columns[..left]);
            if left == 0 || before - left <= before / patience {
                return Ok(left);
            }
            columns[..left].rotate_left(1);
        }
    }

    #[inline(never)]
    fn pairing_pass(&mut self, rows: &mut [u32], columns: &mut [u32]) -> usize {
        let mut slices = self.state.slices();
        let mut failures = 0;
        for index in 0..rows.len() {
            if let (Some(&row), Some(&column)) = (
                rows.get(index + PREFETCH_DISTANCE),
                columns.get(index + PREFETCH_DISTANCE),
            ) {
                slices.prefetch(Square::new(row, column));
            }
            let square = Square::new(rows[index], columns[index]);
            let fits = slices.is_safe(square) && self.rules.allows(square);
            slices.toggle_if(fits, square);
            (rows[failures], columns[failures]) = (square.row, square.column);
            failures += usize::from(!fits);
        }
        failures
    }
}
