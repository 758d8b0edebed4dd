//! Counting: the choice of counter, and the units of an empty board with their progress.

mod saving;

use std::ops::ControlFlow;
use std::time::Instant;

use queens_count::{Checkpoint, CountError, Counter, Problem};

use self::saving::{Save, while_saving};
use super::Solver;
use crate::method::Engine;
use crate::report::timed;
use crate::{
    Error, Job, Method, Outcome, PartialBoard, Progress, Puzzle, Report, Setting, Shard, Tally,
    Topology,
};

impl Solver {
    /// The exact number of solutions of a given size, or of completions of a partial board. Zero is
    /// a number like any other, so the outcome is never `NoSolution`.
    ///
    /// An empty board goes to [`Method::Join`], whose counters are `units_done` and `units`. Any
    /// other goes to [`Method::Complete`], which visits each completion.
    ///
    /// ```
    /// use queens::{Outcome, Solver};
    ///
    /// assert_eq!(Solver::new().with_unique(true).count(8)?.outcome, Outcome::Found(12));
    /// let puzzle = queens::parse_puzzle("b4 d5", 8)?;
    /// assert_eq!(Solver::new().count(&puzzle)?.outcome, Outcome::Found(2));
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If an empty board is too large to count, a setting cannot be honoured, the checkpoint cannot
    /// be used, or memory is lacking. For one shard, call [`tally`](Self::tally).
    pub fn count<'a>(&self, puzzle: impl Into<Puzzle<'a>>) -> Result<Report<u128>, Error> {
        timed(|| self.total(puzzle.into()))
    }

    /// Counts one [shard](Self::with_shard) of an empty board. The tally can be stored as JSON, and
    /// [`merge`](crate::merge), which has an example, adds up those of all the shards. Work that a
    /// limit cuts short is kept only by a [checkpoint](Self::with_checkpoint).
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn tally(&self, n: u32) -> Result<Report<Tally>, Error> {
        let method = self.counting_method(false);
        self.check(Job::Count, method, &[Some(Setting::Shard)])?;
        timed(|| self.count_units(n))
    }

    fn counting_method(&self, is_partial: bool) -> Method {
        match self.method {
            Method::Auto if is_partial => Method::Complete,
            Method::Auto => Method::Join,
            chosen => chosen,
        }
    }

    fn total(&self, mut puzzle: Puzzle) -> Result<Report<u128>, Error> {
        puzzle.is_partial = !puzzle.is_blank();
        let (job, method) = (Job::Count, self.counting_method(puzzle.is_partial));
        self.check(job, method, &[puzzle.setting()])?;
        match method.engine() {
            Engine::Complete => self.count_completions(&puzzle.given),
            Engine::Join if self.shard.is_some_and(|shard| shard != Shard::WHOLE) => {
                Err(Error::ShardHasNoTotal)
            }
            Engine::Join => {
                let report = self.count_units(puzzle.n())?;
                let outcome = match report.outcome.map(|tally| tally.total()) {
                    Outcome::Found(total) => {
                        Outcome::Found(total.ok_or(CountError::ImpossibleSum)?)
                    }
                    Outcome::NoSolution => Outcome::Found(0),
                    Outcome::Stopped(stop) => Outcome::Stopped(stop),
                };
                Ok(Report::new(method, outcome, report.counters))
            }
            Engine::Auto
            | Engine::Tuned
            | Engine::Classic(_)
            | Engine::Tree(_)
            | Engine::FittingConstruction
            | Engine::Formula(_)
            | Engine::Estimator(_) => Err(Error::WrongJob { job, method }),
        }
    }

    fn count_completions(&self, given: &PartialBoard) -> Result<Report<u128>, Error> {
        let count = if self.unique {
            queens_backtrack::count_unique
        } else {
            queens_backtrack::count
        };
        let counted = match self.problem(given)? {
            Some(problem) => count(&problem, self.threads(), &self.limits),
            None => Ok(0),
        };
        let outcome = counted.map_or_else(Outcome::Stopped, Outcome::Found);
        Ok(Report::new(Method::Complete, outcome, Vec::new()))
    }

    fn count_units(&self, n: u32) -> Result<Report<Tally>, Error> {
        let refusal = |too_large| match self.topology {
            Topology::Planar => Error::from(too_large),
            // That would suggest an estimate, and there is none for the torus.
            Topology::Toroidal => Error::Count(too_large),
        };
        let problem = Problem::new(n)
            .map_err(refusal)?
            .with_topology(self.topology)
            .with_unique(self.unique);
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let (tally, counted) = match &self.checkpoint {
            None => {
                let mut tally = Tally::new(problem, shard);
                let counted = self.finish(&mut tally, &mut |_| ControlFlow::Continue(()));
                (tally, counted)
            }
            Some(path) => Checkpoint::open(path, problem, shard)
                .and_then(|(checkpoint, mut tally)| {
                    let count = |tally: &mut Tally, save: Save| self.finish(tally, save);
                    let counted = while_saving(checkpoint, &mut tally, count)?;
                    Ok((tally, counted))
                })
                .map_err(|error| Error::Checkpoint {
                    path: Some(path.clone()),
                    error,
                })?,
        };
        let counters = vec![("units_done", tally.units_done()), ("units", tally.units())];
        let outcome = match counted {
            Ok(()) => Outcome::Found(tally),
            Err(CountError::Stopped(stop)) => Outcome::Stopped(stop),
            Err(error) => return Err(error.into()),
        };
        Ok(Report::new(Method::Join, outcome, counters))
    }

    /// Does the units that `tally` lacks, offering the work so far to `save` now and then.
    fn finish(&self, tally: &mut Tally, save: Save) -> Result<(), CountError> {
        let (started, resumed) = (Instant::now(), tally.units_done());
        let show = |so_far: &Tally| {
            if let Some(on_progress) = &self.on_progress {
                on_progress.0(Progress {
                    done: so_far.units_done(),
                    total: so_far.units(),
                    resumed,
                    elapsed: started.elapsed(),
                });
            }
        };
        let counter = Counter::new()
            .with_threads(self.threads())
            .with_backend(self.backend)
            .with_limits(self.limits.clone());
        show(tally);
        let counted = counter.finish_watched(tally, |so_far| {
            show(so_far);
            save(so_far)
        });
        show(tally);
        counted
    }
}
