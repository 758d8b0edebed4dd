//! Verified runs of the paper's algorithm.

use queens_core::Board;
use queens_local::{Observer, SosicGu, SosicGuStats};

use crate::figures::papers::prelude::*;

pub(super) struct Run {
    pub(super) board: Board,
    pub(super) stats: SosicGuStats,
    pub(super) seconds: f64,
}

pub(super) fn solve(search: SosicGu, n: u32, seed: u64, watch: &mut impl Observer) -> Result<Run> {
    let (mut rng, limits) = (lab::rng(seed), Limits::none());
    let (report, seconds) = lab::timed(|| search.solve_observed(n, &mut rng, &limits, watch));
    let report = report?;
    Ok(Run {
        board: verified(report.outcome)?,
        stats: report.stats,
        seconds,
    })
}

/// The draws that the first attempt's initial search had made when it placed each queen.
#[derive(Default)]
pub(super) struct FirstAttempt {
    attempts: u32,
    draws: u32,
    pub(super) draws_by_queen: Vec<u32>,
}

impl Observer for FirstAttempt {
    fn attempt(&mut self) {
        self.attempts += 1;
    }

    fn placed(&mut self, _: Square) {
        self.draws += 1;
        if self.attempts == 1 {
            self.draws_by_queen.push(self.draws);
        }
    }

    fn rejected(&mut self) {
        self.draws += 1;
    }
}

/// What 100 runs at one size did. The paper's Table II has ten.
pub(super) struct Hundred {
    pub(super) n: u32,
    pub(super) seeds: Seeds,
    pub(super) placed: Vec<f64>,
    pub(super) stats: Vec<SosicGuStats>,
}

/// A [`Hundred`] for each power of ten from 100 to 1,000,000.
pub(super) struct Powers(pub(super) Vec<Hundred>);

impl Experiment for Powers {
    fn run(lab: &Lab) -> Result<Self> {
        let hundred = |power| {
            let n = 10u32.pow(power);
            let seeds = Seeds::new(n, if power < 6 { 100 } else { lab.pick(100, 10) });
            let runs = seeds.map(|seed| {
                let mut first = FirstAttempt::default();
                let run = solve(SosicGu::new(), n, seed, &mut first)?;
                Ok((first.draws_by_queen.len() as f64, run.stats))
            })?;
            let (placed, stats) = runs.into_iter().unzip();
            Ok(Hundred {
                n,
                seeds,
                placed,
                stats,
            })
        };
        (2..=6).map(hundred).collect::<Result<_>>().map(Self)
    }
}
