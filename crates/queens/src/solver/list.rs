//! Listing the solutions.

use queens_backtrack::Solutions;

use super::Solver;
use crate::{Error, Job, Listing, Puzzle};

impl Solver {
    /// The solutions of a given size, or the completions of a partial board, in lexicographic
    /// order. Each is found when it is asked for.
    ///
    /// ```
    /// for board in queens::Solver::new().with_unique(true).list(6)? {
    ///     assert_eq!(board?.to_string(), "2 4 6 1 3 5");
    /// }
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a setting cannot be honoured, or the search's tables do not fit in memory.
    pub fn list<'a>(&self, puzzle: impl Into<Puzzle<'a>>) -> Result<Listing, Error> {
        let puzzle = puzzle.into();
        self.check(Job::List, self.method, &[puzzle.setting()])?;
        let most = self.max_solutions.unwrap_or(u64::MAX);
        Ok(Listing::new(
            self.problem(&puzzle.given)?,
            most,
            |problem| {
                Solutions::new(problem)
                    .with_unique(self.unique)
                    .with_threads(self.threads())
                    .with_limits(&self.limits)
            },
        ))
    }
}
