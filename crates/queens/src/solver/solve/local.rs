//! Running the local searches.

use queens_local::{ClassicStats, MinConflicts, Observer, Qs2, SosicGu, Tuned};

use crate::method::Classic;
use crate::report::{Counters, classic_counters, counters};
use crate::{Error, Limits, Method, Outcome, Puzzle, Report, Solver, seeded};

impl Solver {
    pub(super) fn tuned(&self, puzzle: &Puzzle, limits: &Limits) -> Result<Report, Error> {
        let (search, rng) = (
            Tuned::new()
                .with_threads(self.threads())
                .with_backend(self.backend),
            &mut seeded(self.seed),
        );
        let report = if puzzle.is_partial {
            search.complete(&puzzle.given, rng, limits)?
        } else {
            search.solve(puzzle.n(), rng, limits)?
        };
        let counters =
            counters!(report.stats => attempts, placement_steps, left_to_repair, repair_steps);
        Ok(Report::new(Method::Local, report.outcome, counters))
    }

    pub(super) fn classic(
        &self,
        search: Classic,
        n: u32,
        observer: &mut impl Observer,
    ) -> Result<(Outcome, Counters), Error> {
        let (rng, limits) = (&mut seeded(self.seed), &self.limits);
        let (outcome, stats) = match search {
            Classic::SosicGu => {
                let report = SosicGu::new().solve_observed(n, rng, limits, observer)?;
                (report.outcome, ClassicStats::SosicGu(report.stats))
            }
            Classic::MinConflicts => {
                let start = self.parameters.start.unwrap_or_default();
                let search = MinConflicts::new().with_start(start);
                let report = search.solve_observed(n, rng, limits, observer)?;
                (report.outcome, ClassicStats::MinConflicts(report.stats))
            }
            Classic::Qs2 => {
                let report = Qs2::new().solve_observed(n, rng, limits, observer)?;
                (report.outcome, ClassicStats::Qs2(report.stats))
            }
        };
        Ok((outcome, classic_counters(stats)))
    }
}
