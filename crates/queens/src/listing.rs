//! A lazy list of solutions that owns its problem.

use std::fmt;

use queens_backtrack::{Problem, Solutions};

use crate::{Board, Limits, Outcome, Stop};

self_cell::self_cell! {
    struct OwnedSolutions {
        owner: Problem,
        #[not_covariant]
        dependent: Solutions,
    }
}

/// The solutions in lexicographic order, in memory that does not grow with their number. It comes
/// from [`Solver::list`](crate::Solver::list).
///
/// As an iterator it yields each board, and a last `Err` if a limit ends it.
/// [`next_solution`](Self::next_solution) lends the boards instead, without allocating.
pub struct Listing {
    /// `None` if the given queens already break a rule.
    solutions: Option<OwnedSolutions>,
    /// How many more are wanted.
    left: u64,
    is_stop_reported: bool,
}

impl Listing {
    pub(crate) fn new(
        problem: Option<Problem>,
        most: u64,
        start: impl FnOnce(&Problem) -> Solutions<'_>,
    ) -> Self {
        Self {
            solutions: problem.map(|problem| OwnedSolutions::new(problem, start)),
            left: most,
            is_stop_reported: false,
        }
    }

    /// Lends the next solution. `NoSolution` means that there is no further one, or that as many
    /// have come as [were wanted](crate::Solver::with_max_solutions).
    pub fn next_solution(&mut self) -> Outcome<&Board> {
        let Some(solutions) = self.solutions.as_mut().filter(|_| self.left > 0) else {
            return Outcome::NoSolution;
        };
        let next = solutions.with_dependent_mut(|_, solutions| solutions.next_solution());
        self.left -= u64::from(matches!(next, Outcome::Found(_)));
        next
    }

    /// Sets the limits from here on. A listing that was stopped goes on with the solution that was
    /// due. If it was refuting a subtree it begins that again, so limits that are always too
    /// tight for that subtree never get past it.
    pub fn set_limits(&mut self, limits: &Limits) {
        self.is_stop_reported = false;
        if let Some(solutions) = &mut self.solutions {
            solutions.with_dependent_mut(|_, solutions| solutions.set_limits(limits));
        }
    }

    /// How many solutions are left. This takes the place of [`Iterator::count`], which would count
    /// a last `Err` as one. [`Solver::count`](crate::Solver::count) is far faster.
    ///
    /// # Errors
    /// The limit that was reached first.
    pub fn count(mut self) -> Result<u64, Stop> {
        let mut count = 0;
        loop {
            match self.next_solution() {
                Outcome::Found(_) => count += 1,
                Outcome::NoSolution => return Ok(count),
                Outcome::Stopped(stop) => return Err(stop),
            }
        }
    }
}

impl Iterator for Listing {
    type Item = Result<Board, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_stop_reported {
            return None;
        }
        match self.next_solution() {
            Outcome::Found(board) => Some(Ok(board.clone())),
            Outcome::NoSolution => None,
            Outcome::Stopped(stop) => {
                self.is_stop_reported = true;
                Some(Err(stop))
            }
        }
    }
}

impl fmt::Debug for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").finish_non_exhaustive()
    }
}
