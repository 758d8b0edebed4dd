//! The fast search for one random solution, in the line of Sosič and Gu (1994).
//!
//! Their search waits on memory at every draw. This one never puts down an attacked queen, so a
//! line needs only one bit, and it works in three stages that each take what the last one left:
//!
//! 1. [`sweep`] places about 97% of the queens, trying 56 columns at a time.
//! 2. [`pairing`] tries the remaining rows against the remaining columns, until few are left.
//! 3. [`repair`] makes room for those by moving placed queens.
//!
//! On a large board, [`tiled`] does the first stage and most of the second, on many threads.

mod pairing;
mod repair;
mod rules;
mod shared;
mod state;
mod sweep;
mod tiled;

use std::num::NonZeroUsize;

use queens_core::{Backend, Board, Budget, Limits, Outcome, PartialBoard, Stop, Topology};
use rand::Rng;

use self::pairing::{LONG_PATIENCE, PATIENCE};
use self::rules::{Blank, Given, Rules};
use self::state::State;
use self::sweep::ROUND;
use crate::attempts::is_unsolvable;
use crate::{Error, Report};

/// A completion gives up at the end of the first failed attempt that passes this many steps.
const COMPLETION_STEPS: u64 = 10_000_000;

/// The fastest way to a random solution, or to a completion of a large, loose partial board.
/// It needs under 5 bytes a queen.
///
/// A node of its [`Limits`] is one try at placing or moving a queen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Tuned {
    /// The threads besides the calling one.
    helpers: usize,
    /// `None` is the fastest.
    backend: Option<Backend>,
}

/// The counters of [`Tuned`], summed over its attempts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TunedStats {
    /// The times that it started afresh.
    pub attempts: u64,
    /// The tries at placing a queen without moving another.
    pub placement_steps: u64,
    /// The queens that those tries left unplaced.
    pub left_to_repair: u64,
    /// The tries at moving a queen to make room.
    pub repair_steps: u64,
}

impl Tuned {
    /// The search on one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows more threads. A board of over four million rows uses up to 31, and the result is the same.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self {
            helpers: threads.get() - 1,
            ..self
        }
    }

    /// Uses no faster instructions than these. The result is the same.
    pub fn with_backend(self, backend: Backend) -> Self {
        Self {
            backend: Some(backend),
            ..self
        }
    }

    /// Searches for a solution of size `n`.
    ///
    /// ```
    /// use queens_core::{Limits, Topology};
    /// use queens_local::Tuned;
    /// use rand::SeedableRng;
    /// use rand_xoshiro::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let report = Tuned::new().solve(1000, &mut rng, &Limits::none())?;
    /// assert!(report.outcome.found().is_some_and(|board| board.is_solution(Topology::Planar)));
    /// # Ok::<(), queens_local::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the board does not fit in memory.
    pub fn solve(
        self,
        n: u32,
        rng: &mut impl Rng,
        limits: &Limits,
    ) -> Result<Report<TunedStats>, Error> {
        if is_unsolvable(n) {
            return Ok(no_solution());
        }
        let state = State::new(n)?;
        Ok(Search::new(self, state, Blank(n), rng, limits).run(u64::MAX))
    }

    /// Searches for a planar solution that keeps the queens of `given` and avoids its forbidden
    /// squares. It says that there is none only if the given queens break the rules themselves.
    /// Otherwise failure ends in [`Stop::Stuck`], which proves nothing.
    ///
    /// ```
    /// use queens_core::{Limits, PartialBoard, Square};
    /// use queens_local::Tuned;
    /// use rand::SeedableRng;
    /// use rand_xoshiro::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let given = PartialBoard::new(1000).with_queens([Square::new(0, 0)])?;
    /// let report = Tuned::new().complete(&given, &mut rng, &Limits::none())?;
    /// assert!(report.outcome.found().is_some_and(|board| given.admits(&board)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the board does not fit in memory.
    pub fn complete(
        self,
        given: &PartialBoard,
        rng: &mut impl Rng,
        limits: &Limits,
    ) -> Result<Report<TunedStats>, Error> {
        if is_unsolvable(given.n()) || given.check(Topology::Planar).is_err() {
            return Ok(no_solution());
        }
        let mut state = State::new(given.n())?;
        given.queens().iter().for_each(|&queen| state.fix(queen));
        given
            .excluded()
            .iter()
            .for_each(|&diagonal| state.exclude(diagonal));
        Ok(Search::new(self, state, Given::new(given)?, rng, limits).run(COMPLETION_STEPS))
    }
}

fn no_solution() -> Report<TunedStats> {
    Report {
        outcome: Outcome::NoSolution,
        stats: TunedStats::default(),
    }
}

struct Search<'a, R, G> {
    state: State,
    rules: R,
    rng: &'a mut G,
    threads: usize,
    backend: Backend,
    budget: Budget,
    stats: TunedStats,
}

/// The rows without a queen and the columns without one: equally many of each.
struct Gaps {
    rows: Vec<u32>,
    columns: Vec<u32>,
}

impl<'a, R: Rules, G: Rng> Search<'a, R, G> {
    fn new(settings: Tuned, state: State, rules: R, rng: &'a mut G, limits: &Limits) -> Self {
        Self {
            state,
            rules,
            rng,
            threads: settings.helpers + 1,
            backend: settings.backend.unwrap_or_else(Backend::fastest),
            budget: limits.budget(),
            stats: TunedStats::default(),
        }
    }

    fn run(mut self, patience: u64) -> Report<TunedStats> {
        let outcome = loop {
            match self.attempt() {
                Ok(true) => {
                    break Outcome::Found(
                        Board::new(self.state.columns).expect("every row has a queen"),
                    );
                }
                Ok(false) if self.stats.placement_steps + self.stats.repair_steps > patience => {
                    break Outcome::Stopped(Stop::Stuck);
                }
                Ok(false) => {}
                Err(stop) => break Outcome::Stopped(stop),
            }
        };
        Report {
            outcome,
            stats: self.stats,
        }
    }

    /// Whether the open rows, which must be empty, could all be filled.
    fn attempt(&mut self) -> Result<bool, Stop> {
        self.stats.attempts += 1;
        let mut gaps = if self.state.is_tiled() {
            self.place_in_tiles()?
        } else {
            let rows = self.sweep()?;
            let columns = self.state.take_free_columns(rows.len());
            let mut gaps = Gaps { rows, columns };
            self.pair_off(&mut gaps, ROUND, PATIENCE)?;
            gaps
        };
        // What the batches leave is one batch.
        self.pair_off(&mut gaps, usize::MAX, LONG_PATIENCE)?;
        self.stats.left_to_repair += gaps.rows.len() as u64;
        self.repair(gaps)
    }
}
