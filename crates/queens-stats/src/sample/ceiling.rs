//! The ceiling on populations' estimates, and what passing it costs.
//!
//! A population is accepted with the chance estimate / ceiling. If no estimate passed the ceiling,
//! every solution would come with the same chance. Those that do are accepted too seldom, and the
//! share of all the estimates' sum that lies above the ceiling bounds the total variation distance
//! from uniform.
//!
//! Few estimates pass it, so a short run will often see none. The share is therefore also worked
//! out for a log-normal distribution with the same mean and variance, and the larger is reported.

use crate::logarithm::{self, ZERO};

/// The ceiling is at least this many times the trial runs' mean.
const LEAST_HEIGHT: f64 = 4.5;
/// It is raised until the distance that they give is no more than this.
const INTENDED_SHARE: f64 = 0.001;

/// Sums of estimates, in units of the ceiling.
pub(super) struct Ceiling {
    pub(super) ln_height: f64,
    count: u64,
    sum: f64,
    squares: f64,
    excess: f64,
}

impl Ceiling {
    /// The ceiling for populations like those of some trial runs, one of which found a solution.
    pub(super) fn above(ln_estimates: &[f64]) -> Self {
        let ln_sum = ln_estimates.iter().copied().fold(ZERO, logarithm::add);
        let mut ln_height = ln_sum + libm::log(LEAST_HEIGHT / ln_estimates.len() as f64);
        loop {
            let mut ceiling = Self::at(ln_height);
            ln_estimates.iter().for_each(|&it| ceiling.measure(it));
            if ceiling.distance() <= INTENDED_SHARE {
                return ceiling;
            }
            ln_height += 0.05;
        }
    }

    pub(super) fn at(ln_height: f64) -> Self {
        Self {
            ln_height,
            count: 0,
            sum: 0.0,
            squares: 0.0,
            excess: 0.0,
        }
    }

    pub(super) fn measure(&mut self, ln_estimate: f64) {
        let estimate = libm::exp(ln_estimate - self.ln_height);
        self.count += 1;
        self.sum += estimate;
        self.squares += estimate * estimate;
        self.excess += (estimate - 1.0).max(0.0);
    }

    pub(super) fn measured(&self) -> u64 {
        self.count
    }

    /// About how many populations it takes to accept one.
    pub(super) fn populations_per_board(&self) -> f64 {
        self.count as f64 / self.sum
    }

    /// The bound on the distance from uniform.
    pub(super) fn distance(&self) -> f64 {
        self.observed_share().max(self.fitted_share())
    }

    pub(super) fn observed_share(&self) -> f64 {
        self.excess / self.sum
    }

    fn fitted_share(&self) -> f64 {
        const STEP: f64 = 0.01;
        let height = self.populations_per_board();
        let variance = libm::log(self.squares * height / self.sum).max(0.0);
        // The integral over a standard normal z of how far the estimate passes the ceiling.
        let excess = |z: f64| {
            let estimate = libm::exp(variance.sqrt() * z - variance / 2.0);
            (estimate - height).max(0.0) * libm::exp(-z * z / 2.0)
        };
        let sum: f64 = (-800..1200)
            .map(|step| excess(f64::from(step) * STEP))
            .sum();
        sum * STEP / std::f64::consts::TAU.sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measured(height: f64, estimates: &[f64]) -> Ceiling {
        let mut ceiling = Ceiling::at(libm::log(height));
        estimates
            .iter()
            .for_each(|&it| ceiling.measure(libm::log(it)));
        ceiling
    }

    #[test]
    fn the_observed_share_is_what_lies_above() {
        let share = measured(4.0, &[0.0, 1.0, 2.0, 7.0]).observed_share();
        assert!((share - 0.3).abs() < 1e-12, "{share}");
    }

    #[test]
    fn the_fitted_share_is_the_log_normal_one() {
        // These have a mean of 1 and a logarithmic variance of 1. Above the mean lies
        // Φ(1/2) − Φ(−1/2) of such a distribution.
        let mut ceiling = Ceiling::at(0.0);
        (ceiling.count, ceiling.sum, ceiling.squares) = (1, 1.0, std::f64::consts::E);
        assert!((ceiling.fitted_share() - 0.382_925).abs() < 1e-4);
    }

    #[test]
    fn scattered_trials_get_a_higher_ceiling() {
        let height = |estimates: &[f64]| Ceiling::above(estimates).populations_per_board();
        assert!((height(&[100.0, 100.1, 99.9]) - LEAST_HEIGHT).abs() < 1e-9);
        assert!(height(&[100.0, 103.0, 97.0, ZERO]) > 20.0);
    }
}
