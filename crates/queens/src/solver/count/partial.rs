//! Counting a partial board: by visiting each completion, or in bulk by the colour split.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Instant;

use queens_count::{Completions, CountError, MAX_N};

use super::report_of_units;
use crate::{
    Error, Limits, Method, Outcome, PartialBoard, Report, Setting, Solver, Stop, Topology,
};

/// A search of this many nodes takes about as long as weighing the two ways.
const TRIAL_NODES: u64 = 10_000;

impl Solver {
    pub(super) fn count_completions(&self, given: &PartialBoard) -> Result<Report<u128>, Error> {
        if self.method == Method::Colours {
            let is_stored =
                |setting: &Setting| matches!(setting, Setting::Checkpoint | Setting::Shard);
            return match self.settings().find(is_stored) {
                Some(setting) => Err(Error::NeedsEmptyBoard(setting)),
                None => self.count_in_bulk(&self.completions(given)?),
            };
        }
        // A limit on nodes means those of the search.
        let has_choice = self.method == Method::Auto
            && self.topology == Topology::Planar
            && given.n() <= MAX_N
            && self.limits.nodes().is_none();
        if has_choice {
            let few_nodes = self.limits.clone().with_nodes(TRIAL_NODES);
            let trial = self.visit(given, NonZeroUsize::MIN, &few_nodes)?;
            if trial.outcome != Outcome::Stopped(Stop::Nodes) {
                return Ok(trial);
            }
            let completions = self.completions(given)?;
            if completions.are_quicker_in_bulk() {
                match self.count_in_bulk(&completions) {
                    // The search needs next to no memory.
                    Err(Error::OutOfMemory(_)) => {}
                    counted => return counted,
                }
            }
        }
        self.visit(given, self.threads(), &self.limits)
    }

    fn visit(
        &self,
        given: &PartialBoard,
        threads: NonZeroUsize,
        limits: &Limits,
    ) -> Result<Report<u128>, Error> {
        let count = if self.unique {
            queens_backtrack::count_unique
        } else {
            queens_backtrack::count
        };
        let counted = match self.problem(given)? {
            Some(problem) => count(&problem, threads, limits),
            None => Ok(0),
        };
        let outcome = counted.map_or_else(Outcome::Stopped, Outcome::Found);
        Ok(Report::new(Method::Complete, outcome, Vec::new()))
    }

    fn completions(&self, given: &PartialBoard) -> Result<Completions, Error> {
        let of = if self.unique {
            Completions::unique
        } else {
            Completions::new
        };
        Ok(of(given)?)
    }

    fn count_in_bulk(&self, completions: &Completions) -> Result<Report<u128>, Error> {
        let (started, mut units) = (Instant::now(), [0; 2]);
        let counted: Result<u128, CountError> =
            self.counter().count_completions(completions, |done, all| {
                units = [done, all];
                self.show(units, 0, started);
                ControlFlow::Continue(())
            });
        report_of_units(Method::Colours, counted, units)
    }
}
