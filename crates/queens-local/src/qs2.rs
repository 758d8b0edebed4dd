//! QS2 of Sosič and Gu (1991), as Algorithm 4 of Pantourakis and Proestakis (2018) gives it.
//!
//! Start from a random permutation. Pass again and again over a list of the attacked queens,
//! swapping each with a random queen if that lowers the collisions. The list is renewed only when
//! the collisions have fallen below a fraction C1 of what they were when it was made.

use queens_core::{Budget, Limits, Stop, memory};
use rand::{Rng, RngExt};

use crate::attempts::until_solved;
use crate::permutation::Permutation;
use crate::{ClassicStats, Error, Observer, Report};

/// The QS2 search. It needs 24 bytes a queen.
///
/// The paper prints neither of its constants. Here C1 is 0.45 and an attempt has 32n steps.
/// A node of its [`Limits`] is one step: a swap that is tried.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Qs2 {
    c1: f64,
    max_steps: Option<u64>,
}

/// The counters of [`Qs2`], summed over its attempts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Qs2Stats {
    /// The random permutations generated.
    pub attempts: u64,
    /// The swaps tried.
    pub steps: u64,
    /// The swaps kept.
    pub swaps: u64,
    /// The passes begun over the list of attacked queens.
    pub passes: u64,
    /// The times that the list was renewed within an attempt.
    pub renewals: u64,
    /// Operations as Pantourakis and Proestakis charge them (Section 3.3): 4n an attempt, n a
    /// renewal, 1 a step, and n a pass, which is fitted to their Table 2.
    pub operations: u64,
    /// Their memory units, a formula: 2n for each table of diagonals and n for three other arrays.
    pub memory_units: u64,
}

impl Qs2Stats {
    /// These counters, with the paper's accounting filled in.
    #[inline]
    fn charged(self, size: u64) -> Self {
        let sweeps = 4 * self.attempts + self.passes + self.renewals;
        Self {
            operations: sweeps.saturating_mul(size).saturating_add(self.steps),
            memory_units: 7 * size,
            ..self
        }
    }
}

impl Default for Qs2 {
    fn default() -> Self {
        Self {
            c1: 0.45,
            max_steps: None,
        }
    }
}

impl Qs2 {
    /// The search with the default constants.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets C1. At 1 or more every swap renews the list, and at 0 or less none does.
    pub fn with_c1(mut self, c1: f64) -> Self {
        self.c1 = c1;
        self
    }

    /// Restarts after the pass in which an attempt reaches this many steps, which is at least 1.
    pub fn with_max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps.max(1));
        self
    }

    /// Searches for a solution of size `n`.
    ///
    /// ```
    /// use queens_core::{Limits, Topology};
    /// use queens_local::Qs2;
    /// use rand::SeedableRng;
    /// use rand_xoshiro::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let report = Qs2::new().solve(1000, &mut rng, &Limits::none())?;
    /// assert!(report.outcome.found().is_some_and(|board| board.is_solution(Topology::Planar)));
    /// # Ok::<(), queens_local::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the tables do not fit in memory.
    pub fn solve(
        self,
        n: u32,
        rng: &mut impl Rng,
        limits: &Limits,
    ) -> Result<Report<Qs2Stats>, Error> {
        self.solve_observed(n, rng, limits, &mut ())
    }

    /// [`Qs2::solve`], telling `observer` of every step.
    ///
    /// # Errors
    /// If the tables do not fit in memory.
    pub fn solve_observed(
        self,
        n: u32,
        rng: &mut impl Rng,
        limits: &Limits,
        observer: &mut impl Observer,
    ) -> Result<Report<Qs2Stats>, Error> {
        let size = u64::from(n);
        let mut search = Search {
            board: Permutation::new(n, 4)?,
            attacked: memory::zeroed(size)?,
            c1: self.c1,
            max_steps: self.max_steps.unwrap_or(32 * size),
            budget: limits.budget(),
            stats: Qs2Stats::default(),
            rng,
            observer,
        };
        let outcome = until_solved(n, || search.attempt());
        let stats = search.stats.charged(size);
        Ok(Report { outcome, stats })
    }
}

struct Search<'a, R, O> {
    board: Permutation,
    attacked: Vec<u32>,
    c1: f64,
    max_steps: u64,
    budget: Budget,
    stats: Qs2Stats,
    rng: &'a mut R,
    observer: &'a mut O,
}

impl<R: Rng, O: Observer> Search<'_, R, O> {
    fn attempt(&mut self) -> Result<Option<Vec<u32>>, Stop> {
        self.stats.attempts += 1;
        self.observer.attempt();
        self.tell_counters();
        self.board.reset(&mut self.budget)?;
        self.board.place_blindly(0, self.rng, &mut self.budget)?;
        let collisions = self.collisions();
        self.observer.started(&self.board.columns, collisions);
        self.tell_counters();

        let last_step = self.stats.steps.saturating_add(self.max_steps);
        let mut limit = self.list_attacked()?;
        while self.collisions() > 0 && self.stats.steps < last_step {
            self.stats.passes += 1;
            for index in 0..self.attacked.len() {
                if !self.step(self.attacked[index])? {
                    continue;
                }
                if self.collisions() == 0 {
                    break;
                }
                if (self.collisions() as f64) < limit {
                    self.stats.renewals += 1;
                    limit = self.list_attacked()?;
                    break;
                }
            }
        }
        Ok(self.board.take_solution())
    }

    #[inline]
    fn tell_counters(&mut self) {
        let stats = self.stats.charged(self.board.n().into());
        self.observer.counted(ClassicStats::Qs2(stats));
    }

    fn collisions(&self) -> u64 {
        self.board.diagonals.collisions()
    }

    /// Renews the list, and returns the collisions below which it is next renewed.
    fn list_attacked(&mut self) -> Result<f64, Stop> {
        self.attacked.clear();
        for row in 0..self.board.n() {
            self.budget.spend(0, 1)?;
            if self.board.is_attacked(row) {
                self.attacked.push(row);
            }
        }
        Ok(self.c1 * self.collisions() as f64)
    }

    /// Tries `row` with another row at random, and says whether they were swapped.
    fn step(&mut self, row: u32) -> Result<bool, Stop> {
        self.budget.tick()?;
        self.stats.steps += 1;
        let drawn = self.rng.random_range(0..self.board.n() - 1);
        let rows = [row, drawn + u32::from(drawn >= row)];
        let before = self.collisions();
        let has_fewer = |board: &Permutation| board.diagonals.collisions() < before;
        let is_swapped = self.board.try_swap(rows, has_fewer);
        if is_swapped {
            self.stats.swaps += 1;
            self.observer.swapped(rows, self.collisions());
        } else {
            self.observer.rejected_swap(rows);
        }
        self.tell_counters();
        Ok(is_swapped)
    }
}
