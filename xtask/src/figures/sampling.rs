//! The range within which chance moves a sampled value.

use rand::RngExt;
use rayon::prelude::*;

use super::lab::{self, Lab, summary};
use super::table::{Row, row};

/// The share of repeats that fall outside a range on each side. About a hundred printed values are
/// random, so one of them falls outside by chance in about one reproduction of ten.
const TAIL: f64 = 0.0005;
/// The standard deviations beyond which a normal variable has that tail.
const DEVIATIONS: f64 = 3.290_526_731_491_9;

pub(super) const EXPECTED: &str = "_expected";
pub(super) const LOW: &str = "_low";
pub(super) const HIGH: &str = "_high";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Range {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Range {
    pub(super) fn of(value: f64) -> Self {
        Self::around(value, 0.0)
    }

    pub(super) fn around(middle: f64, reach: f64) -> Self {
        let (low, high) = (middle - reach, middle + reach);
        Self { low, high }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }
}

/// A sampled value with its 99.9% range.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampled {
    pub(super) value: f64,
    /// The median of the repeats, if the range is one of repeats.
    expected: Option<f64>,
    pub(super) range: Range,
}

impl Sampled {
    /// A mean, and the range in which the true mean lies.
    pub(super) fn normal(value: f64, standard_error: f64) -> Self {
        Self {
            value,
            expected: None,
            range: Range::around(value, DEVIATIONS * standard_error),
        }
    }

    pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> Self {
        let all = summary(values);
        Self::normal(all.mean, all.standard_error())
    }

    /// A share of `trials`, with the range of Wilson (1927), which also suits shares of 0 and 1.
    pub(super) fn share(hits: u64, trials: u64) -> Self {
        let (value, weight) = (
            hits as f64 / trials as f64,
            libm::pow(DEVIATIONS, 2.0) / trials as f64,
        );
        let middle = (value + weight / 2.0) / (1.0 + weight);
        let reach = (weight * value * (1.0 - value) + weight * weight / 4.0).sqrt();
        Self {
            value,
            expected: None,
            range: Range::around(middle, reach / (1.0 + weight)),
        }
    }

    /// A paper's `statistic` of `count` runs: its value on the first of ours, and the range of its
    /// values on sets that are drawn from all of ours. No shape is assumed, so long tails count.
    ///
    /// Each draw goes back with a copy, as in Pólya's urn, which widens the range by as much as our
    /// own runs are uncertain.
    pub(super) fn repeated(
        lab: &Lab,
        runs: &[f64],
        count: usize,
        statistic: fn(&[f64]) -> f64,
    ) -> Self {
        let repeat = |drawn: &mut Vec<f64>, seed: u64| {
            let mut rng = lab::rng(seed);
            drawn.clear();
            for _ in 0..count {
                let index = rng.random_range(0..(runs.len() + drawn.len()) as u32) as usize;
                drawn.push(
                    *runs
                        .get(index)
                        .unwrap_or_else(|| &drawn[index - runs.len()]),
                );
            }
            statistic(drawn)
        };
        let seeds = (0..lab.pick(100_000, 10_000)).into_par_iter();
        let mut values: Vec<f64> = seeds.map_init(Vec::new, repeat).collect();
        values.sort_unstable_by(f64::total_cmp);
        let outside = (TAIL * values.len() as f64).round() as usize;
        Self {
            value: statistic(&runs[..count]),
            expected: Some(values[values.len() / 2]),
            range: Range {
                low: values[outside],
                high: values[values.len() - 1 - outside],
            },
        }
    }

    pub(super) fn cells(self, column: &str) -> Row {
        let expected = self
            .expected
            .map(|it| row![format!("{column}{EXPECTED}") => it]);
        row![column => self.value]
            .and(expected.unwrap_or_default())
            .with(&format!("{column}{LOW}"), self.range.low)
            .with(&format!("{column}{HIGH}"), self.range.high)
    }

    /// The range that [`Self::cells`] wrote.
    pub(super) fn range_in(row: &Row, column: &str) -> Option<Range> {
        let [low, high] = [LOW, HIGH].map(|end| row.number(&format!("{column}{end}")));
        low.zip(high).map(|(low, high)| Range { low, high })
    }
}

pub(super) fn total(values: &[f64]) -> f64 {
    values.iter().sum()
}

pub(super) fn mean(values: &[f64]) -> f64 {
    total(values) / values.len() as f64
}

#[cfg(test)]
mod tests {
    use super::super::lab::Scale;
    use super::*;

    #[test]
    fn repeats_of_a_mean_spread_as_theory_says() {
        // Two means of 50 and of 200 values differ with the variance σ²(1/50 + 1/200).
        let runs: Vec<f64> = (0..200).map(|run| f64::from(run % 2)).collect();
        let range = Sampled::repeated(&Lab::new(Scale::Quick), &runs, 50, mean).range;
        let reach = DEVIATIONS * (0.25_f64 * (1.0 / 50.0 + 1.0 / 200.0)).sqrt();
        assert!((range.high - 0.5 - reach).abs() < 0.03, "{range:?}");
        assert!((0.5 - range.low - reach).abs() < 0.03, "{range:?}");
    }

    #[test]
    fn a_rare_costly_run_widens_the_range_upwards_only() {
        let mut runs = vec![1.0; 1000];
        runs[999] = 1001.0;
        let sampled = Sampled::repeated(&Lab::new(Scale::Quick), &runs, 20, mean);
        assert_eq!((sampled.value, sampled.range.low), (1.0, 1.0));
        assert!(sampled.range.high >= 51.0);
    }

    #[test]
    fn the_ends_of_a_share_are_as_many_of_their_own_errors_away() {
        for (hits, trials) in [(0, 50), (30, 100), (9999, 10_000)] {
            let Sampled { value, range, .. } = Sampled::share(hits, trials);
            for end in [range.low, range.high] {
                let variance = end * (1.0 - end) / trials as f64;
                assert!(
                    (libm::pow(value - end, 2.0) - libm::pow(DEVIATIONS, 2.0) * variance).abs()
                        < 1e-12
                );
            }
            assert!(range.low < range.high);
        }
    }
}
