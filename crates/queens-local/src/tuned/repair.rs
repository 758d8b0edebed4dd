//! Stage three: a random walk of the gaps, until an empty row meets a free column that suits it.
//!
//! A step lifts a random queen. If an empty row can take its column, its own row becomes the gap.
//! If it can move to a free column, its old column becomes the gap. Where both work, this is the
//! swap of Sosič and Gu's final search; taking either alone also gets out of tight corners.

use queens_core::{Square, Stop};
use rand::{Rng, RngExt};

use super::rules::Rules;
use super::state::EMPTY;
use super::{Gaps, Search};

/// An attempt ends when this many steps for each open row have closed no gap.
const PATIENCE_PER_ROW: u64 = 100;
/// About how many elementary steps one step of the walk takes, as it waits on memory.
const STEP_COST: u64 = 16;

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Whether all the gaps could be closed. If not, the open rows are emptied for a new attempt.
    pub(super) fn repair(&mut self, mut gaps: Gaps) -> Result<bool, Stop> {
        gaps.rows
            .iter()
            .for_each(|&row| self.state.columns[row as usize] = EMPTY);
        let patience = PATIENCE_PER_ROW * u64::from(self.rules.open_rows());
        let mut steps_left = patience;
        while !gaps.rows.is_empty() {
            if steps_left == 0 {
                self.clear_open_rows(gaps);
                return Ok(false);
            }
            self.budget.spend(1, STEP_COST)?;
            self.stats.repair_steps += 1;
            steps_left -= 1;

            let [row, column] =
                [(); 2].map(|()| self.rng.random_range(0..gaps.rows.len() as u32) as usize);
            let gap = self.moved(Square::new(gaps.rows[row], gaps.columns[column]));
            (gaps.rows[row], gaps.columns[column]) = (gap.row, gap.column);
            if self.fits(gap) {
                self.state.share().toggle_if(true, gap);
                gaps.rows.swap_remove(row);
                gaps.columns.swap_remove(column);
                steps_left = patience;
            }
        }
        Ok(true)
    }

    /// Where `gap` is after one step.
    fn moved(&mut self, gap: Square) -> Square {
        let row = self
            .rules
            .open_row(self.rng.random_range(0..self.rules.open_rows()));
        if self.state.columns[row as usize] == EMPTY {
            return gap;
        }
        let lifted = Square::new(row, self.state.lift(row));
        let (in_empty_row, in_free_column) = (
            Square::new(gap.row, lifted.column),
            Square::new(row, gap.column),
        );
        let (queen, gap) = if self.fits(in_empty_row) {
            (in_empty_row, in_free_column)
        } else if self.fits(in_free_column) {
            (in_free_column, in_empty_row)
        } else {
            (lifted, gap)
        };
        self.state.share().toggle_if(true, queen);
        gap
    }

    /// Whether a queen may stand on `square`, whose row and column are free.
    fn fits(&mut self, square: Square) -> bool {
        self.state.share().is_safe(square) && self.rules.allows(square)
    }

    fn clear_open_rows(&mut self, gaps: Gaps) {
        gaps.columns
            .into_iter()
            .for_each(|column| self.state.release(column));
        for row in (0..self.rules.open_rows()).map(|index| self.rules.open_row(index)) {
            if self.state.columns[row as usize] != EMPTY {
                let column = self.state.lift(row);
                self.state.release(column);
            }
        }
    }
}
