//! The mean of weights of any size, its interval, and whether to believe that interval.
//!
//! The interval is the normal one, applied to the mean's logarithm. It fails when the weights have
//! a tail that the sample has not reached. The sign of that is a few weights outweighing the rest,
//! so trust takes both a large effective sample and a variance that no single weight dominates.
//!
//! A population's weight is already a mean over many boards, and its tail is light. So a few dozen
//! that agree are trusted too, with Student's wider interval.

use super::{Method, Quantity};
use crate::logarithm::{ZERO, to_log10};

/// The normal distribution's 97.5th percentile.
const Z: f64 = 1.959_963_984_540_054;
const FEWEST_EFFECTIVE_PROBES: f64 = 200.0;
/// The most that the largest weight may add to the sum of squares.
const LARGEST_SHARE: f64 = 0.25;

/// An estimate by [`Method::Smc`] is not trusted with fewer probes than this.
pub const FEWEST_POPULATIONS: u64 = 30;
/// Populations agree if they are worth this share of their number: a relative variance of 1.5.
const LEAST_AGREEMENT: f64 = 0.4;

/// Running sums, in units of the largest weight so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mean {
    ln_largest: f64,
    sum: f64,
    squares: f64,
}

impl Mean {
    pub(super) const EMPTY: Self = Self {
        ln_largest: ZERO,
        sum: 0.0,
        squares: 0.0,
    };

    pub(super) fn add(&mut self, ln_weight: f64) {
        if ln_weight > self.ln_largest {
            let shrink = libm::exp(self.ln_largest - ln_weight);
            self.sum *= shrink;
            self.squares *= shrink * shrink;
            self.ln_largest = ln_weight;
        }
        if ln_weight > ZERO {
            let weight = libm::exp(ln_weight - self.ln_largest);
            self.sum += weight;
            self.squares += weight * weight;
        }
    }

    /// The estimate, after `count` probes of this `method`.
    pub(super) fn quantity(&self, count: u64, method: Method) -> Quantity {
        let count = count as f64;
        let ln_mean = self.ln_largest + libm::log(self.sum / count);
        if self.sum == 0.0 {
            return Quantity::without_interval(ZERO, false);
        }
        let effective_probes = self.sum * self.sum / self.squares;
        let relative_variance = (count / effective_probes - 1.0).max(0.0) / (count - 1.0);
        let is_ample =
            effective_probes >= FEWEST_EFFECTIVE_PROBES && 1.0 / self.squares <= LARGEST_SHARE;
        let is_agreed =
            count >= FEWEST_POPULATIONS as f64 && effective_probes >= LEAST_AGREEMENT * count;
        let (percentile, trusted) = match method {
            Method::Smc => (student(count - 1.0), is_ample || is_agreed),
            _ => (Z, is_ample),
        };
        let margin = percentile * relative_variance.sqrt();
        Quantity {
            log10: to_log10(ln_mean),
            interval: (count > 1.0)
                .then(|| (to_log10(ln_mean - margin), to_log10(ln_mean + margin))),
            trusted,
            effective_probes,
        }
    }
}

/// The 97.5th percentile of Student's distribution with so many degrees of freedom.
fn student(degrees: f64) -> f64 {
    match degrees {
        ..=1.0 => libm::tan(0.475 * std::f64::consts::PI),
        ..=2.0 => 0.95 * (2.0 / (1.0 - 0.95 * 0.95_f64)).sqrt(),
        // The expansion of Cornish and Fisher.
        _ => {
            let [z3, z5, z7] = [3.0, 5.0, 7.0].map(|power| libm::pow(Z, power));
            let terms = [
                (z3 + Z) / 4.0,
                (5.0 * z5 + 16.0 * z3 + 3.0 * Z) / 96.0,
                (3.0 * z7 + 19.0 * z5 + 17.0 * z3 - 15.0 * Z) / 384.0,
            ];
            Z + terms.iter().rfold(0.0, |sum, term| (sum + term) / degrees)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn percentiles_match_the_tables() {
        for (degrees, tabled) in [(1, 12.706), (2, 4.303), (3, 3.182), (9, 2.262), (30, 2.042)] {
            let ratio = student(degrees.into()) / tabled;
            assert!((ratio - 1.0).abs() < 0.01, "{degrees}: {ratio}");
        }
    }

    #[test]
    fn populations_are_trusted_only_if_they_are_many_and_agree() {
        let is_trusted = |count: u32, heaviest: f64, method| {
            let mut mean = Mean::EMPTY;
            (1..count).for_each(|probe| mean.add(libm::log(f64::from(1 + probe % 2))));
            mean.add(libm::log(heaviest));
            mean.quantity(count.into(), method).trusted
        };
        assert!(is_trusted(30, 4.0, Method::Smc));
        assert!(!is_trusted(29, 4.0, Method::Smc));
        assert!(!is_trusted(30, 20.0, Method::Smc));
        assert!(!is_trusted(30, 4.0, Method::Sampling));
    }
}
