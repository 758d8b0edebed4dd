//! Stage one on a board that fits the cache: down it in rounds, each row trying one random run of
//! 56 columns.

use queens_core::Stop;
use rand::Rng;

use super::Search;
use super::rules::Rules;

/// Rows in a round.
pub(super) const ROUND: usize = 2048;
/// The rows whose random numbers are drawn together.
const PART: usize = 128;
/// The sweep ends with the first round that places fewer rows than this.
const LEAST_YIELD: usize = ROUND / 8;

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Places queens for as long as that is easy, and returns the open rows that are left.
    pub(super) fn sweep(&mut self) -> Result<Vec<u32>, Stop> {
        // This draw keeps the boards that seeds have always given.
        self.rng.next_u32();
        let mut unseen = 0..self.rules.open_rows();
        let mut waiting = Vec::new();
        while unseen.len() > ROUND && waiting.len() <= ROUND - LEAST_YIELD {
            let fresh = unseen.start..unseen.start + (ROUND - waiting.len()) as u32;
            unseen.start = fresh.end;
            waiting.extend(fresh.map(|index| self.rules.open_row(index)));
            self.budget.spend(ROUND as u64, ROUND as u64)?;
            self.stats.placement_steps += ROUND as u64;

            let mut placed = [[false; PART]; ROUND / PART];
            for (rows, placed) in waiting.as_chunks().0.iter().zip(&mut placed) {
                self.try_rows(rows, placed);
            }
            keep_unplaced(&mut waiting, placed.as_flattened());
        }
        waiting.extend(unseen.map(|index| self.rules.open_row(index)));
        Ok(waiting)
    }

    #[inline(never)]
    fn try_rows(&mut self, rows: &[u32; PART], placed: &mut [bool; PART]) {
        let mut draws = [0; PART];
        for pair in draws.as_chunks_mut().0 {
            let bits = self.rng.next_u64();
            *pair = [bits as u32, (bits >> 32) as u32];
        }
        // The lowest bits pick where to start in the run, and the highest the run.
        let all_runs = u64::from(self.state.runs());
        let runs = draws.map(|draw| ((u64::from(draw) * all_runs) >> 32) as u32);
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
