//! The mean of weights of any size, its interval, and whether to believe that interval.
//!
//! The interval is the normal one, applied to the mean's logarithm. It fails when the weights have
//! a tail that the sample has not reached. The sign of that is a few weights outweighing the rest,
//! so trust takes both a large effective sample and a variance that no single weight dominates.

use super::Quantity;
use crate::logarithm::{ZERO, to_log10};

/// The normal distribution's 97.5th percentile.
const Z: f64 = 1.959_963_984_540_054;
const FEWEST_EFFECTIVE_PROBES: f64 = 200.0;
/// The most that the largest weight may add to the sum of squares.
const LARGEST_SHARE: f64 = 0.25;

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
            let shrink = (self.ln_largest - ln_weight).exp();
            self.sum *= shrink;
            self.squares *= shrink * shrink;
            self.ln_largest = ln_weight;
        }
        if ln_weight > ZERO {
            let weight = (ln_weight - self.ln_largest).exp();
            self.sum += weight;
            self.squares += weight * weight;
        }
    }

    /// The estimate, after `count` weights.
    pub(super) fn quantity(&self, count: u64) -> Quantity {
        let count = count as f64;
        let ln_mean = self.ln_largest + (self.sum / count).ln();
        if self.sum == 0.0 {
            return Quantity::without_interval(ZERO, false);
        }
        let effective_probes = self.sum * self.sum / self.squares;
        let relative_variance = (count / effective_probes - 1.0).max(0.0) / (count - 1.0);
        let margin = Z * relative_variance.sqrt();
        Quantity {
            log10: to_log10(ln_mean),
            interval: (count > 1.0)
                .then(|| (to_log10(ln_mean - margin), to_log10(ln_mean + margin))),
            trusted: effective_probes >= FEWEST_EFFECTIVE_PROBES
                && 1.0 / self.squares <= LARGEST_SHARE,
            effective_probes,
        }
    }
}
