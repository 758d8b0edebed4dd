//! The report's experiment: 100 tries of each algorithm at each size, timed one at a time.

use queens_backtrack::{DepthFirst, Problem, Strategy};
use queens_core::{Outcome, Stop};
use queens_local::{MinConflicts, Qs2};

use crate::figures::papers::prelude::*;

/// A try of FC-MRV ends after this many nodes, and counts for what it had cost by then.
pub(super) const NODE_CAP: u64 = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Algorithm {
    FcMrv,
    MinConflicts,
    Qs2,
}

#[derive(Clone, Copy)]
pub(super) struct Try {
    pub(super) seconds: f64,
    pub(super) operations: f64,
    pub(super) memory_units: f64,
    pub(super) attempts: u64,
    pub(super) is_capped: bool,
}

impl Algorithm {
    pub(super) const ALL: [Self; 3] = [Self::FcMrv, Self::MinConflicts, Self::Qs2];

    /// Its name in the files, its name in the plots, and its largest size.
    pub(super) fn facts(self) -> (&'static str, &'static str, u32) {
        match self {
            Self::FcMrv => ("fc-mrv", "FC-MRV", 80),
            Self::MinConflicts => ("min-conflicts", "min-conflicts", 10_000),
            Self::Qs2 => ("qs2", "QS2", 60_000),
        }
    }

    pub(super) fn rows_of(self, table: &Table) -> Table {
        table.filter(|row| row.text("algorithm") == self.facts().0)
    }

    fn run(self, n: u32, seed: u64) -> Result<Try> {
        let (rng, unlimited) = (&mut lab::rng(seed), &Limits::none());
        let (ran, seconds) = lab::timed(|| match self {
            Self::FcMrv => {
                let (problem, limits) = (Problem::empty(n)?, Limits::none().with_nodes(NODE_CAP));
                let search = DepthFirst::new(&problem, Strategy::ForwardChecking { seed });
                let mut search = search.with_limits(&limits);
                let outcome = search.next_solution();
                let cost = search.accounting().context("FC-MRV keeps its accounts")?;
                anyhow::Ok((outcome, [cost.operations, cost.memory_units, 1]))
            }
            Self::MinConflicts => {
                let report = MinConflicts::new().solve(n, rng, unlimited)?;
                let cost = report.stats;
                Ok((
                    report.outcome,
                    [cost.operations, cost.memory_units, cost.attempts],
                ))
            }
            Self::Qs2 => {
                let report = Qs2::new().solve(n, rng, unlimited)?;
                let cost = report.stats;
                Ok((
                    report.outcome,
                    [cost.operations, cost.memory_units, cost.attempts],
                ))
            }
        });
        let (outcome, [operations, memory_units, attempts]) = ran?;
        let is_capped = outcome == Outcome::Stopped(Stop::Nodes);
        if !is_capped {
            verified(outcome)?;
        }
        Ok(Try {
            seconds,
            operations: operations as f64,
            memory_units: memory_units as f64,
            attempts,
            is_capped,
        })
    }
}

/// The tries of one algorithm at one size.
pub(super) struct Batch {
    pub(super) algorithm: Algorithm,
    pub(super) n: u32,
    pub(super) seeds: Seeds,
    pub(super) tries: Vec<Try>,
}

pub(super) struct Batches(pub(super) Vec<Batch>);

impl Experiment for Batches {
    fn run(lab: &Lab) -> Result<Self> {
        let mut batches = Vec::new();
        for algorithm in Algorithm::ALL {
            let quick = if algorithm == Algorithm::FcMrv {
                50
            } else {
                4000
            };
            let last = lab.pick(algorithm.facts().2, quick);
            let sizes =
                (1..=4).flat_map(|power| (1..10).map(move |digit| digit * 10u32.pow(power)));
            for n in sizes.take_while(|&n| n <= last) {
                let seeds = Seeds::new(n, 100);
                let tries = seeds
                    .all()
                    .map(|seed| algorithm.run(n, seed))
                    .collect::<Result<_>>()?;
                batches.push(Batch {
                    algorithm,
                    n,
                    seeds,
                    tries,
                });
            }
        }
        Ok(Self(batches))
    }
}
