//! Min-conflicts of Minton et al. (1990), as Algorithm 3 of Pantourakis and Proestakis (2018)
//! gives it.
//!
//! Each step lifts a random attacked queen and puts it on the least attacked square of its row,
//! with ties broken at random.

mod placement;

use queens_core::{Budget, Limits, Stop};
use rand::Rng;

use crate::attempts::until_solved;
use crate::{ClassicStats, Error, Observer, Report};
use placement::Placement;

/// The board from which each attempt of [`MinConflicts`] starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// A random permutation, as in Pantourakis and Proestakis. The repair takes about n/2 steps.
    #[default]
    Permutation,
    /// Each queen in turn on its row's least attacked square, as in Minton et al. The repair
    /// takes some tens of steps at any size.
    Greedy,
}

/// The min-conflicts search. It needs 32 bytes a queen.
///
/// The paper does not print its maxSteps. Here an attempt has 5n steps.
/// A node of its [`Limits`] is one step: a queen that is lifted and put down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct MinConflicts {
    start: Start,
    max_steps: Option<u64>,
}

/// The counters of [`MinConflicts`], summed over its attempts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinConflictsStats {
    /// The starting boards generated.
    pub attempts: u64,
    /// The queens lifted and put down.
    pub steps: u64,
    /// Operations as Pantourakis and Proestakis charge them (Section 3.2): 5n an attempt, and 5n a
    /// step, which is fitted to their Table 2. A greedy start, which they do not use, adds 3n a
    /// queen for the same scans that a step makes.
    pub operations: u64,
    /// Their memory units, a formula: 2n for each table of diagonals and n for five other arrays.
    pub memory_units: u64,
}

impl MinConflictsStats {
    /// These counters, with the paper's accounting filled in.
    #[inline]
    fn charged(self, start: Start, size: u64) -> Self {
        let sweeps_to_start = match start {
            Start::Permutation => 5,
            Start::Greedy => 4 + 3 * size,
        };
        // The fitted five may be these: fill the array of conflicts, take its minimum, find the
        // rows that have it, mark the attacked queens and find them.
        let sweeps = sweeps_to_start * self.attempts + 5 * self.steps;
        Self {
            operations: sweeps.saturating_mul(size),
            memory_units: 9 * size,
            ..self
        }
    }
}

impl MinConflicts {
    /// The search from a random permutation.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the starting board.
    pub fn with_start(mut self, start: Start) -> Self {
        self.start = start;
        self
    }

    /// Restarts after this many steps of an attempt, which is at least 1.
    pub fn with_max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps.max(1));
        self
    }

    /// Searches for a solution of size `n`.
    ///
    /// ```
    /// use queens_core::{Limits, Topology};
    /// use queens_local::MinConflicts;
    /// use rand::SeedableRng;
    /// use rand_xoshiro::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let report = MinConflicts::new().solve(1000, &mut rng, &Limits::none())?;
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
    ) -> Result<Report<MinConflictsStats>, Error> {
        self.solve_observed(n, rng, limits, &mut ())
    }

    /// [`MinConflicts::solve`], telling `observer` of every step.
    ///
    /// # Errors
    /// If the tables do not fit in memory.
    pub fn solve_observed(
        self,
        n: u32,
        rng: &mut impl Rng,
        limits: &Limits,
        observer: &mut impl Observer,
    ) -> Result<Report<MinConflictsStats>, Error> {
        let size = u64::from(n);
        let mut search = Search {
            board: Placement::new(n)?,
            start: self.start,
            max_steps: self.max_steps.unwrap_or(5 * size),
            budget: limits.budget(),
            stats: MinConflictsStats::default(),
            rng,
            observer,
        };
        let outcome = until_solved(n, || search.attempt());
        let stats = search.stats.charged(self.start, size);
        Ok(Report { outcome, stats })
    }
}

struct Search<'a, R, O> {
    board: Placement,
    start: Start,
    max_steps: u64,
    budget: Budget,
    stats: MinConflictsStats,
    rng: &'a mut R,
    observer: &'a mut O,
}

impl<R: Rng, O: Observer> Search<'_, R, O> {
    fn attempt(&mut self) -> Result<Option<Vec<u32>>, Stop> {
        let (board, budget, rng) = (&mut self.board, &mut self.budget, &mut *self.rng);
        let (start, size) = (self.start, u64::from(board.n()));
        let so_far =
            |stats: MinConflictsStats| ClassicStats::MinConflicts(stats.charged(start, size));
        self.stats.attempts += 1;
        self.observer.attempt();
        self.observer.counted(so_far(self.stats));
        board.reset(budget)?;
        for row in 0..board.n() {
            budget.spend(0, 1)?;
            if self.start == Start::Greedy {
                let queen = board.least_attacked(row, rng);
                board.put(queen);
                self.observer.placed(queen);
                self.observer.counted(so_far(self.stats));
            } else {
                board.put(board.in_unused_column(row, rng));
            }
        }
        self.observer.started(board.columns(), board.collisions());
        self.observer.counted(so_far(self.stats));

        for _ in 0..self.max_steps {
            let Some(row) = board.attacked_row(rng) else {
                break;
            };
            // Finding one of the last attacked queens takes a scan of the board.
            budget.spend(1, u64::from(board.n()) / board.collisions() + 1)?;
            self.stats.steps += 1;
            board.lift(row);
            let queen = board.least_attacked(row, rng);
            board.put(queen);
            self.observer.moved(queen, board.collisions());
            self.observer.counted(so_far(self.stats));
        }
        Ok(board.take_solution())
    }
}
