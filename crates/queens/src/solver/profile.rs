//! Describing a search tree level by level.

use super::{Solver, tree};
use crate::method::Engine;
use crate::report::timed;
use crate::{Error, Job, Outcome, Profile, Puzzle, Report};

impl Solver {
    /// Runs a tree search to its end, or to [so many solutions](Self::with_max_solutions), and
    /// describes each depth. `odd`, `bfs` and `middle-out` end at their first.
    ///
    /// The report has the number of solutions met, or `NoSolution` if the given queens break a rule
    /// so that there is no tree. If a limit stops the search, the profile is of the part seen.
    ///
    /// ```
    /// let (profile, report) = queens::Solver::new().profile(4)?;
    /// assert!(profile.levels().iter().map(|level| level.nodes).eq([1, 4, 6, 4, 2]));
    /// assert_eq!(report.outcome.found(), Some(2));
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the method is no tree search or cannot honour a setting, or memory is lacking.
    pub fn profile<'a>(
        &self,
        puzzle: impl Into<Puzzle<'a>>,
    ) -> Result<(Profile, Report<u64>), Error> {
        let mut profile = Profile::new();
        let report = timed(|| self.fill_profile(&puzzle.into(), &mut profile))?;
        Ok((profile, report))
    }

    fn fill_profile(&self, puzzle: &Puzzle, profile: &mut Profile) -> Result<Report<u64>, Error> {
        let (job, method) = (Job::Profile, self.method_for(Job::Profile));
        let Engine::Tree(search) = method.engine() else {
            return Err(Error::WrongJob { job, method });
        };
        self.check(job, method, &[puzzle.setting()])?;
        let Some(problem) = self.problem(&puzzle.given)? else {
            let (outcome, counters) = tree::refuted_at_once();
            return Ok(Report::new(method, outcome, counters));
        };
        if !search.is_resumable() && self.max_solutions > Some(1) {
            return Err(Error::FirstSolutionOnly(method));
        }
        let wanted = self.max_solutions.unwrap_or(u64::MAX);
        let (last, counters) = self.tree(search, &problem, wanted, &mut *profile)?;
        let outcome = match last {
            Outcome::Stopped(stop) => Outcome::Stopped(stop),
            // The levels of `odd` also have the solutions of its larger board.
            only if !search.is_resumable() => Outcome::Found(only.found().is_some().into()),
            Outcome::Found(_) | Outcome::NoSolution => {
                Outcome::Found(profile.levels().iter().map(|level| level.solutions).sum())
            }
        };
        Ok(Report::new(method, outcome, counters))
    }
}
