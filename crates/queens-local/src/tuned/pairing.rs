//! Stage two: each empty row tries one free column, and the failures try again in new pairs.
//!
//! The pairs go in batches, whose diagonals stay in the cache. What the batches leave is then paired
//! across the whole board.

use queens_core::{Square, Stop};
use rand::Rng;
use rand::seq::SliceRandom;

use super::rules::Rules;
use super::shared::Shared;
use super::{Gaps, Search};

/// How many pairs ahead the diagonals are fetched.
const PREFETCH_DISTANCE: usize = 32;
/// A batch ends with the first pass that places at most one row in this many. A batch holds
/// out longer if what comes after it is slow: the repair, or one thread's work after that of many.
pub(super) const PATIENCE: usize = 20;
pub(super) const LONG_PATIENCE: usize = 64;

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Fills gaps, `batch` at a time, until each batch has run out of `patience`.
    pub(super) fn pair_off(
        &mut self,
        Gaps { rows, columns }: &mut Gaps,
        batch: usize,
        patience: usize,
    ) -> Result<(), Stop> {
        let (board, mut kept) = ((self.state.share(), &self.rules), 0);
        for start in (0..rows.len()).step_by(batch) {
            let end = rows.len().min(start.saturating_add(batch));
            let gaps = [&mut rows[start..end], &mut columns[start..end]];
            let left = pair_batch(board, gaps, patience, self.rng, |tries| {
                self.budget.spend(tries, tries)?;
                self.stats.placement_steps += tries;
                Ok(())
            })?;
            rows.copy_within(start..start + left, kept);
            columns.copy_within(start..start + left, kept);
            kept += left;
        }
        rows.truncate(kept);
        columns.truncate(kept);
        Ok(())
    }
}

/// Moves the rows and columns that stay empty to the front, and returns how many they are.
/// `spend` hears of the tries of each pass before it is made.
pub(super) fn pair_batch<E>(
    (shared, rules): (Shared<'_>, &impl Rules),
    [rows, columns]: [&mut [u32]; 2],
    patience: usize,
    rng: &mut impl Rng,
    mut spend: impl FnMut(u64) -> Result<(), E>,
) -> Result<usize, E> {
    columns.shuffle(rng);
    let mut left = rows.len();
    loop {
        spend(left as u64)?;
        let before = left;
        left = pass(shared, rules, &mut rows[..left], &mut columns[..left]);
        if left == 0 || before - left <= before / patience {
            return Ok(left);
        }
        columns[..left].rotate_left(1);
    }
}

#[inline(never)]
fn pass(shared: Shared<'_>, rules: &impl Rules, rows: &mut [u32], columns: &mut [u32]) -> usize {
    let mut failures = 0;
    for index in 0..rows.len() {
        if let (Some(&row), Some(&column)) = (
            rows.get(index + PREFETCH_DISTANCE),
            columns.get(index + PREFETCH_DISTANCE),
        ) {
            shared.prefetch(Square::new(row, column));
        }
        let square = Square::new(rows[index], columns[index]);
        let fits = shared.is_safe(square) && rules.allows(square);
        shared.toggle_if(fits, square);
        (rows[failures], columns[failures]) = (square.row, square.column);
        failures += usize::from(!fits);
    }
    failures
}
