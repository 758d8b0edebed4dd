//! The tree searches that can be watched, for `solve` and `profile`.

use anyhow::{Result, ensure};
use clap::ValueEnum;
use queens_backtrack::{
    DepthFirst, Observer, Problem, Report, Stats, Strategy, breadth_first, middle_out, odd_trick,
};
use queens_core::{Limits, Outcome};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::methods::{Counters, counters};

pub(in crate::commands) const DEFAULT_MEMORY: u64 = 1 << 30;

/// The methods of `solve` that have these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(in crate::commands) enum Tree {
    #[default]
    Lex,
    LexCutoff,
    Odd,
    Min,
    MinPrinted,
    FcMrv,
    Bfs,
    MiddleOut,
}

impl Tree {
    /// Whether the search can go on past its first solution.
    pub(in crate::commands) fn is_resumable(self) -> bool {
        !matches!(self, Self::Odd | Self::Bfs | Self::MiddleOut)
    }
}

pub(in crate::commands) struct Search<'a> {
    pub(in crate::commands) tree: Tree,
    pub(in crate::commands) seed: u64,
    pub(in crate::commands) limits: &'a Limits,
    pub(in crate::commands) max_memory: u64,
}

impl Search<'_> {
    /// Searches as far as solution number `wanted`. There is no problem if the given queens break a rule.
    pub(in crate::commands) fn run(
        &self,
        problem: Option<&Problem>,
        wanted: u64,
        observer: impl Observer,
    ) -> Result<(Outcome, Counters)> {
        ensure!(
            wanted == 1 || self.tree.is_resumable(),
            "odd, bfs and middle-out stop at their first solution"
        );
        let Some(problem) = problem else {
            return Ok(refuted_at_once());
        };
        let strategy = match self.tree {
            Tree::Odd => return Ok(counted(odd_trick(problem, self.limits, observer)?)),
            Tree::Bfs => {
                return Ok(counted(breadth_first(
                    problem,
                    self.max_memory,
                    self.limits,
                    observer,
                )));
            }
            Tree::MiddleOut => {
                let mut rng = Xoshiro256PlusPlus::seed_from_u64(self.seed);
                return Ok(counted(middle_out(
                    problem,
                    &mut rng,
                    self.limits,
                    observer,
                )));
            }
            Tree::Lex => Strategy::Lexicographic,
            Tree::LexCutoff => Strategy::EarlyCutoff,
            Tree::Min => Strategy::MostConstrained,
            Tree::MinPrinted => Strategy::MostConstrainedAsPrinted,
            Tree::FcMrv => Strategy::ForwardChecking { seed: self.seed },
        };
        let mut search = DepthFirst::new(problem, strategy)
            .with_observer(observer)
            .with_limits(self.limits);
        let mut outcome = search.next_solution();
        for _ in 1..wanted {
            let Outcome::Found(_) = outcome else { break };
            outcome = search.next_solution();
        }
        let mut counters = tree_counters(search.stats());
        if let Some(accounting) = search.accounting() {
            counters.extend(counters!(accounting => operations, memory_units));
        }
        Ok((outcome, counters))
    }
}

pub(super) fn counted(report: Report) -> (Outcome, Counters) {
    (report.outcome, tree_counters(report.stats))
}

/// The result where no search is needed to see that there is no solution.
pub(super) fn refuted_at_once() -> (Outcome, Counters) {
    (Outcome::NoSolution, tree_counters(Stats::default()))
}

fn tree_counters(stats: Stats) -> Counters {
    let mut counters = counters!(stats => backtracks, expanded, generated, placed, restarts);
    // Zero here means that the search does not track them.
    counters.extend(
        counters!(stats => peak_open, peak_bytes)
            .into_iter()
            .filter(|&(_, peak)| peak > 0),
    );
    counters
}
