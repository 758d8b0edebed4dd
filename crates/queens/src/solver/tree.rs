//! Running the tree searches that can be watched, for solving and for profiles.

use queens_backtrack::{
    DepthFirst, Observer, Problem, Stats, Strategy, breadth_first, middle_out, odd_trick,
};

use super::Solver;
use crate::method::Tree;
use crate::report::{Counters, tree_counters};
use crate::{Error, Outcome, seeded};

const DEFAULT_MAX_MEMORY: u64 = 1 << 30;

impl Tree {
    /// Whether the search can go on past its first solution.
    pub(super) fn is_resumable(self) -> bool {
        !matches!(self, Self::Odd | Self::Bfs | Self::MiddleOut)
    }
}

impl Solver {
    /// Searches as far as solution number `wanted`, or the first if the search is not resumable.
    pub(super) fn tree(
        &self,
        search: Tree,
        problem: &Problem,
        wanted: u64,
        observer: impl Observer,
    ) -> Result<(Outcome, Counters), Error> {
        let (seed, limits) = (self.seed, &self.limits);
        let strategy = match search {
            Tree::Odd => return Ok(counted(odd_trick(problem, limits, observer)?)),
            Tree::Bfs => {
                let bytes = self.parameters.max_memory.unwrap_or(DEFAULT_MAX_MEMORY);
                return Ok(counted(breadth_first(problem, bytes, limits, observer)));
            }
            Tree::MiddleOut => {
                return Ok(counted(middle_out(
                    problem,
                    &mut seeded(seed),
                    limits,
                    observer,
                )));
            }
            Tree::Lex => Strategy::Lexicographic,
            Tree::LexCutoff => Strategy::EarlyCutoff,
            Tree::Min => Strategy::MostConstrained,
            Tree::MinPrinted => Strategy::MostConstrainedAsPrinted,
            Tree::FcMrv => Strategy::ForwardChecking { seed },
        };
        let mut search = DepthFirst::new(problem, strategy)
            .with_observer(observer)
            .with_limits(limits);
        let mut outcome = search.next_solution();
        for _ in 1..wanted {
            let Outcome::Found(_) = outcome else { break };
            outcome = search.next_solution();
        }
        Ok((outcome, tree_counters(search.stats(), search.accounting())))
    }
}

pub(super) fn counted(report: queens_backtrack::Report) -> (Outcome, Counters) {
    (report.outcome, tree_counters(report.stats, None))
}

/// The result where no search is needed to see that there is no solution.
pub(super) fn refuted_at_once<T>() -> (Outcome<T>, Counters) {
    (Outcome::NoSolution, tree_counters(Stats::default(), None))
}
