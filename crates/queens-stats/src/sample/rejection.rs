//! Rejection sampling of whole populations, in the order of their numbers.

use std::collections::VecDeque;

use queens_core::{Backend, Limits, Stop};
use rand::RngExt;

use super::ceiling::Ceiling;
use super::{Sampler, Uniformity};
use crate::logarithm::ZERO;
use crate::rounds::Rounds;
use crate::smc::{Plan, Population};

/// The trial runs have the same generators for every seed, so that every seed draws from one
/// distribution. No stream of boards reaches these numbers.
const FIRST_TRIAL: u64 = 1 << 63;
const FEWEST_TRIALS: usize = 24;
/// Smaller boards get more trials, up to this many rows in all.
const TRIAL_ROWS: usize = 12_000;
/// One heavy population among a few may pass the tolerance by itself. Then more are measured before
/// the next board is given, until the share is below this, or so many show that it is no accident.
const SUSPECT_SHARE: f64 = 0.75 * Uniformity::TOLERANCE;
const CONCLUSIVE_POPULATIONS: u64 = 5000;

/// One population: the logarithm of its estimate, and a board's columns if it was accepted.
type Attempt = (f64, Option<Vec<u32>>);

pub(super) struct Rejection {
    plan: Plan,
    backend: Backend,
    threads: u64,
    ceiling: Ceiling,
    rounds: Rounds,
    /// Populations that have been run, but not yet measured.
    attempts: VecDeque<Attempt>,
    accepted: VecDeque<Vec<u32>>,
}

impl Rejection {
    /// Sets the ceiling by trial runs. The board must have a solution.
    pub(super) fn new(sampler: &Sampler, limits: &Limits) -> Result<Self, Stop> {
        let plan = Plan::new(sampler.n, &mut limits.budget())?;
        let wanted = (TRIAL_ROWS / sampler.n as usize).max(FEWEST_TRIALS);
        let (mut rounds, mut trials) = (Rounds::new(0, FIRST_TRIAL, sampler.threads), Vec::new());
        while trials.len() < wanted || trials.iter().all(|&it| it == ZERO) {
            let more = wanted.saturating_sub(trials.len()).max(1);
            trials.extend(rounds.next(more as u64, limits, || {
                let mut population = Population::new(&plan, sampler.backend);
                move |rng, budget| population.solve(rng, budget)
            })?);
        }
        Ok(Self {
            plan,
            backend: sampler.backend,
            threads: sampler.threads.get() as u64,
            ceiling: Ceiling::above(&trials),
            rounds: Rounds::new(sampler.seed, 0, sampler.threads),
            attempts: VecDeque::new(),
            accepted: VecDeque::new(),
        })
    }

    /// The columns of the next of `wanted` boards.
    pub(super) fn next(&mut self, wanted: u64, limits: &Limits) -> Result<Vec<u32>, Stop> {
        let mut allowed = limits.nodes().unwrap_or(u64::MAX);
        loop {
            let is_in_doubt = self.ceiling.observed_share() > SUSPECT_SHARE
                && self.ceiling.measured() < CONCLUSIVE_POPULATIONS;
            if !is_in_doubt && let Some(columns) = self.accepted.pop_front() {
                return Ok(columns);
            }
            allowed = allowed.checked_sub(1).ok_or(Stop::Nodes)?;
            if self.attempts.is_empty() {
                self.attempts = self.round(wanted, limits)?.into();
            }
            let (ln_estimate, columns) = self.attempts.pop_front().expect("a round has one");
            self.ceiling.measure(ln_estimate);
            self.accepted.extend(columns);
        }
    }

    /// Runs no more populations than the `boards` are likely to take.
    fn round(&mut self, boards: u64, limits: &Limits) -> Result<Vec<Attempt>, Stop> {
        let likely = (boards as f64 * self.ceiling.populations_per_board()) as u64;
        let (plan, backend, ln_ceiling) = (&self.plan, self.backend, self.ceiling.ln_height);
        self.rounds.next(likely.max(self.threads), limits, || {
            let mut population = Population::new(plan, backend);
            move |rng, budget| {
                let ln_estimate = population.solve(rng, budget)?;
                let is_accepted = rng.random::<f64>() < libm::exp(ln_estimate - ln_ceiling);
                let columns = is_accepted.then(|| population.draw(rng)).flatten();
                Ok((ln_estimate, columns))
            }
        })
    }

    pub(super) fn uniformity(&self) -> Uniformity {
        Uniformity {
            is_exact: false,
            distance: Some(self.ceiling.distance()),
            populations: self.ceiling.measured(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// The reported distance, and the one that the boards of n = 8 show, with the ceiling lowered.
    fn distances(lowered_by: f64, boards: u32) -> (f64, f64) {
        let limits = Limits::none();
        let mut rejection = Rejection::new(&Sampler::new(8), &limits).unwrap();
        rejection.ceiling = Ceiling::at(rejection.ceiling.ln_height - libm::log(lowered_by));
        let mut seen: HashMap<Vec<u32>, f64> = HashMap::new();
        for _ in 0..boards {
            let columns = rejection.next(1000, &limits).unwrap();
            *seen.entry(columns).or_default() += 1.0 / f64::from(boards);
        }
        let above_even = seen.values().map(|share| (share - 1.0 / 92.0).max(0.0));
        (rejection.uniformity().distance.unwrap(), above_even.sum())
    }

    #[test]
    fn too_low_a_ceiling_is_reported_with_a_bound_that_holds() {
        let (reported, shown) = distances(50.0, 20_000);
        // Chance alone would show about 0.027.
        assert!(shown > 0.04 && reported > shown, "{reported} and {shown}");
    }

    #[test]
    fn one_heavy_population_brings_more_measuring_and_the_same_boards() {
        let boards = |heavy: bool| {
            let mut rejection = Rejection::new(&Sampler::new(100), &Limits::none()).unwrap();
            if heavy {
                let ln_height = rejection.ceiling.ln_height;
                rejection.ceiling.measure(ln_height + libm::log(2.0));
            }
            let boards = [(); 3].map(|()| rejection.next(3, &Limits::none()).unwrap());
            (boards, rejection.uniformity())
        };
        let ((usual, before), (same, after)) = (boards(false), boards(true));
        assert_eq!(usual, same);
        assert!(after.populations > 2 * before.populations, "{after}");
        assert!(after.distance < Some(Uniformity::TOLERANCE), "{after}");
    }
}
