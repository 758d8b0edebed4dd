//! Stage one: down the board in rounds, each row trying one random run of 56 columns.
//!
//! A round draws its runs from a few windows only. The lines that cross those tiles fit the cache,
//! and are fetched a round ahead.

use std::array::from_fn;

use queens_core::Stop;
use rand::Rng;

use super::Search;
use super::rules::Rules;
use super::windows::{NARROW, Windows};

/// Rows in a round.
pub(super) const ROUND: usize = 2048;
/// Windows in a round.
const WINDOWS: usize = 16;
/// The rows that are tried while one window of the next round is fetched.
const PART: usize = ROUND / WINDOWS;
/// The sweep ends with the first round that places fewer rows than this.
const LEAST_YIELD: usize = ROUND / 8;

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Places queens for as long as that is easy, and returns the open rows that are left.
    pub(super) fn sweep(&mut self, windows: &mut Windows) -> Result<Vec<u32>, Stop> {
        let n = self.state.columns.len() as u32;
        let mut unseen = 0..self.rules.open_rows();
        let mut waiting = Vec::new();
        let mut next = None;
        while unseen.len() > ROUND && waiting.len() <= ROUND - LEAST_YIELD {
            let fresh = unseen.start..unseen.start + (ROUND - waiting.len()) as u32;
            unseen.start = fresh.end;
            waiting.extend(fresh.map(|index| self.rules.open_row(index)));
            self.budget.spend(ROUND as u64, ROUND as u64)?;
            self.stats.placement_steps += ROUND as u64;

            let last_row = waiting[ROUND - 1];
            let mut deal = || from_fn(|_| windows.deal(last_row, n, self.rng));
            let (current, coming) = (next.unwrap_or_else(&mut deal), deal());
            next = Some(coming);

            let mut placed = [[false; PART]; WINDOWS];
            for ((rows, placed), window) in
                waiting.as_chunks().0.iter().zip(&mut placed).zip(coming)
            {
                if windows.width == NARROW {
                    self.state
                        .prefetch_tile(last_row, ROUND as u32, window, NARROW);
                }
                self.try_rows(rows, &current, windows.width, placed);
            }
            keep_unplaced(&mut waiting, placed.as_flattened());
        }
        waiting.extend(unseen.map(|index| self.rules.open_row(index)));
        Ok(waiting)
    }

    #[inline(never)]
    fn try_rows(
        &mut self,
        rows: &[u32; PART],
        windows: &[u32; WINDOWS],
        width: u32,
        placed: &mut [bool; PART],
    ) {
        let mut draws = [0; PART];
        for pair in draws.as_chunks_mut().0 {
            let bits = self.rng.next_u64();
            *pair = [bits as u32, (bits >> 32) as u32];
        }
        // The lowest bits pick where to start in the run, the next the window, and the highest the run.
        let runs = draws.map(|draw| {
            windows[(draw >> 6) as usize % WINDOWS]
                + ((u64::from(draw) * u64::from(width)) >> 32) as u32
        });
        let mut slices = self.state.slices();
        for i in 0..PART {
            placed[i] = slices.place_in_run(rows[i], runs[i], draws[i] % 64, |square| {
                self.rules.allows(square)
            });
        }
    }
}

fn keep_unplaced(rows: &mut Vec<u32>, placed: &[bool]) {
    let mut kept = 0;
    for (index, &placed) in placed.iter().enumerate() {
        rows[kept] = rows[index];
        kept += usize::from(!placed);
    }
    rows.truncate(kept);
}
