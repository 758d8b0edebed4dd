//! Sosič and Gu (1994), Fig. 3, 5 and 6, as printed.
//!
//! The initial search fills the rows in order, drawing unused columns until one is free of
//! attack. After 3.08n draws it places the few remaining queens blindly. The final search swaps
//! each of those that is attacked with other queens until a swap leaves both of them free.

use queens_core::{Budget, Limits, Stop};
use rand::{Rng, RngExt};

use crate::attempts::until_solved;
use crate::permutation::Permutation;
use crate::{ClassicStats, Error, Observer, Report};

/// The initial search's draws for every 100 queens.
const DRAWS_PER_HUNDRED: u64 = 308;
/// The swaps that one attempt's final search may try.
const FINAL_STEPS: u64 = 7000;
/// Below this size the final search tries partners in order, and not at random.
const SYSTEMATIC_BELOW: u32 = 200;

/// Sosič and Gu's linear-time search. It needs 20 bytes a queen.
///
/// A node of its [`Limits`] is one draw of the initial search or one swap tried by the final one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct SosicGu {
    tail: Option<u32>,
}

/// The counters of [`SosicGu`], summed over its attempts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SosicGuStats {
    /// The initial permutations generated.
    pub attempts: u64,
    /// The columns drawn by the initial search.
    pub initial_steps: u64,
    /// The queens that the initial search placed free of attack.
    pub placed: u64,
    /// The swaps tried by the final search.
    pub final_steps: u64,
    /// The swaps that it kept.
    pub swaps: u64,
}

impl SosicGu {
    /// The search with the paper's constants.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the initial search once only `queens` are left, and gives the final search its 7000
    /// steps for each of them. This is the experiment of the paper's Fig. 12.
    pub fn with_tail(mut self, queens: u32) -> Self {
        self.tail = Some(queens);
        self
    }

    /// Searches for a solution of size `n`.
    ///
    /// ```
    /// use queens_core::{Limits, Topology};
    /// use queens_local::SosicGu;
    /// use rand::SeedableRng;
    /// use rand_xoshiro::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let report = SosicGu::new().solve(1000, &mut rng, &Limits::none())?;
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
    ) -> Result<Report<SosicGuStats>, Error> {
        self.solve_observed(n, rng, limits, &mut ())
    }

    /// [`SosicGu::solve`], telling `observer` of every step.
    ///
    /// # Errors
    /// If the tables do not fit in memory.
    pub fn solve_observed(
        self,
        n: u32,
        rng: &mut impl Rng,
        limits: &Limits,
        observer: &mut impl Observer,
    ) -> Result<Report<SosicGuStats>, Error> {
        let mut search = Search {
            board: Permutation::new(n, 0)?,
            tail: self.tail.unwrap_or(0).min(n),
            budget: limits.budget(),
            stats: SosicGuStats::default(),
            rng,
            observer,
        };
        let outcome = until_solved(n, || search.queen_search());
        let stats = search.stats;
        Ok(Report { outcome, stats })
    }
}

struct Search<'a, R, O> {
    board: Permutation,
    tail: u32,
    budget: Budget,
    stats: SosicGuStats,
    rng: &'a mut R,
    observer: &'a mut O,
}

impl<R: Rng, O: Observer> Search<'_, R, O> {
    /// Fig. 3.
    fn queen_search(&mut self) -> Result<Option<Vec<u32>>, Stop> {
        self.stats.attempts += 1;
        self.observer.attempt();
        self.observer.counted(ClassicStats::SosicGu(self.stats));
        let first_blind_row = self.initial_search()?;
        let collisions = self.board.diagonals.collisions();
        self.observer.started(&self.board.columns, collisions);
        self.observer.counted(ClassicStats::SosicGu(self.stats));
        self.final_search(first_blind_row)?;
        Ok(self.board.take_solution())
    }

    /// Fig. 5, with the stop at the last row that the listing lacks. Returns the queens placed.
    fn initial_search(&mut self) -> Result<u32, Stop> {
        let board = &mut self.board;
        let n = board.n();
        board.reset(&mut self.budget)?;
        let mut row = 0;
        for _ in 0..u64::from(n) * DRAWS_PER_HUNDRED / 100 {
            if row == n - self.tail {
                break;
            }
            self.budget.tick()?;
            self.stats.initial_steps += 1;
            let drawn = self.rng.random_range(row..n);
            board.columns.swap(row as usize, drawn as usize);
            let queen = board.queen(row);
            if board.diagonals.through(queen) == 0 {
                board.diagonals.add(queen);
                self.stats.placed += 1;
                self.observer.placed(queen);
                row += 1;
            } else {
                board.columns.swap(row as usize, drawn as usize);
                self.observer.rejected_square(queen);
            }
            self.observer.counted(ClassicStats::SosicGu(self.stats));
        }
        board.place_blindly(row, self.rng, &mut self.budget)?;
        Ok(row)
    }

    /// Fig. 6. It returns early, with collisions left, when the attempt is to be given up.
    fn final_search(&mut self, first_blind_row: u32) -> Result<(), Stop> {
        let n = self.board.n();
        let mut steps_left = FINAL_STEPS * u64::from(self.tail.max(1));
        for row in first_blind_row..n {
            let mut in_order = (0..n).filter(|&partner| partner != row);
            while self.board.is_attacked(row) {
                let partner = if n < SYSTEMATIC_BELOW {
                    in_order.next()
                } else if steps_left > 0 {
                    steps_left -= 1;
                    Some(self.rng.random_range(0..n))
                } else {
                    None
                };
                match partner {
                    Some(partner) => self.swap_if_both_free([row, partner])?,
                    None => return Ok(()),
                }
            }
        }
        Ok(())
    }

    fn swap_if_both_free(&mut self, rows: [u32; 2]) -> Result<(), Stop> {
        self.budget.tick()?;
        self.stats.final_steps += 1;
        let both_free = |board: &Permutation| !rows.iter().any(|&row| board.is_attacked(row));
        if self.board.try_swap(rows, both_free) {
            self.stats.swaps += 1;
            self.observer
                .swapped(rows, self.board.diagonals.collisions());
        } else {
            self.observer.rejected_swap(rows);
        }
        self.observer.counted(ClassicStats::SosicGu(self.stats));
        Ok(())
    }
}
