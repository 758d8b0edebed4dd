//! Sharing a large board among threads that never meet.
//!
//! Bands and windows fall into classes by their number modulo 2 · [`TASKS`]. In one *step*, task
//! `a` has the bands of class 2a + s and the windows of class 2(ma + t) + u. The tasks so stand like
//! the queens of a toroidal solution, two apart, and share no row, column or diagonal. Each has
//! its own random numbers, so neither their order nor the threads can change the board.

use queens_core::{Budget, Stop, threads};
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The tasks in a step, and so the most threads. It must be a prime above 3.
const TASKS: usize = 31;
pub(super) const CLASSES: usize = 2 * TASKS;

pub(super) type TaskRng = Xoshiro256PlusPlus;

pub(super) struct Steps<'a, G> {
    pub(super) threads: usize,
    pub(super) rng: &'a mut G,
    pub(super) budget: &'a mut Budget,
    /// The tries of all the steps so far.
    pub(super) tries: &'a mut u64,
}

impl<G: Rng> Steps<'_, G> {
    /// Two steps, in which each class of `bands` meets one class of `windows`. `work` returns its
    /// tries.
    pub(super) fn meet<B: Send, W: Send>(
        &mut self,
        bands: &mut [B; CLASSES],
        windows: &mut [W; CLASSES],
        work: impl Fn(&mut B, &mut W, TaskRng) -> u64 + Sync,
    ) -> Result<(), Stop> {
        let (mut bands, mut windows) = (bands.each_mut().map(Some), windows.each_mut().map(Some));
        let crossed = usize::from(self.rng.random::<bool>());
        for s in 0..2 {
            let [m, t] = [2..TASKS as u32 - 1, 0..TASKS as u32]
                .map(|range| self.rng.random_range(range) as usize);
            let mut tries = [0; TASKS];
            let tasks = tries.iter_mut().zip(classes(m, t, [s, s ^ crossed]));
            let tasks = tasks.map(|(tries, [band, window])| {
                let classes = bands[band].take().zip(windows[window].take());
                let rng = TaskRng::from_rng(self.rng);
                (classes.expect("no class has two tasks"), rng, tries)
            });
            let tasks: Vec<_> = tasks.collect();
            threads::for_each(
                self.threads,
                tasks.into_iter(),
                |((bands, windows), rng, tries)| {
                    *tries = work(bands, windows, rng);
                },
            );
            let tries = tries.iter().sum();
            self.budget.spend(tries, tries)?;
            *self.tries += tries;
        }
        Ok(())
    }
}

/// The class of bands and the class of windows of each task in a step.
fn classes(m: usize, t: usize, [s, u]: [usize; 2]) -> [[usize; 2]; TASKS] {
    std::array::from_fn(|a| [2 * a + s, 2 * ((m * a + t) % TASKS) + u])
}

#[cfg(test)]
mod tests {
    use super::{CLASSES, TASKS, classes};

    /// A tile's diagonals of one kind are two blocks of `SIDE`, whose numbers follow each other.
    #[test]
    fn the_tasks_of_a_step_share_no_line() {
        for (m, t) in (2..TASKS - 1).flat_map(|m| (0..TASKS).map(move |t| (m, t))) {
            for parities in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                let mut is_taken = [[false; CLASSES]; 4];
                for [band, window] in classes(m, t, parities) {
                    let (sum, difference) = (band + window, CLASSES + window - band);
                    let blocks = [
                        (0, band),
                        (1, window),
                        (2, sum),
                        (2, sum + 1),
                        (3, difference),
                        (3, difference + 1),
                    ];
                    for (kind, block) in blocks {
                        assert!(!std::mem::replace(
                            &mut is_taken[kind][block % CLASSES],
                            true
                        ));
                    }
                }
            }
        }
    }
}
