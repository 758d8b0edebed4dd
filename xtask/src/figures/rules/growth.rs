//! How counts grow with n, and which of two programs is the faster.

use anyhow::{Context, Result};
use queens_stats::Summary;

use crate::figures::finding::Part;
use crate::figures::lab::{exponential_fit, power_fit};
use crate::figures::quantity::Quantity;
use crate::figures::table::Table;
use crate::figures::wording::rounded;

/// How far a fitted exponent may be from a stated one.
const EXPONENT_REACH: f64 = 0.1;
/// A program is the faster only if it takes less than this share of the other's time.
const FASTER: f64 = 0.5;

#[derive(Clone, Copy)]
pub(in crate::figures) enum Growth {
    Constant,
    Linear,
    Polynomial,
    Exponential,
}

impl Part {
    /// How the counts in `points` grow with n. A count of 0 has no logarithm, and is left out.
    pub(in crate::figures) fn growth(
        subject: &str,
        mut points: Vec<(f64, f64)>,
        growth: Growth,
    ) -> Result<Self> {
        points.retain(|point| point.1 > 0.0);
        let (power, exponential) = (power_fit(&points)?, exponential_fit(&points)?);
        let is_exponential = exponential.correlation > power.correlation;
        let with_exponent = |exponent: f64| {
            let rule = format!("The fitted power of n is within {EXPONENT_REACH} of {exponent}.");
            Self::holds(
                subject,
                &rule,
                (power.slope - exponent).abs() <= EXPONENT_REACH,
            )
        };
        let part = match growth {
            Growth::Constant => with_exponent(0.0),
            Growth::Linear => with_exponent(1.0),
            Growth::Polynomial => {
                let rule = "A power of n fits better than any exponential.";
                Self::holds(subject, rule, !is_exponential)
            }
            Growth::Exponential => {
                let rule = "An exponential fits better than any power of n.";
                let base = libm::exp(exponential.slope);
                return Ok(Self::holds(subject, rule, is_exponential && base > 1.0)
                    .found(format!("The best exponential is {base:.2}ⁿ.")));
            }
        };
        Ok(part.found(format!("The best power is {}.", rounded(power.slope, 2))))
    }

    /// Whether the first of two programs is the faster, over their common sizes `from` some n on.
    pub(in crate::figures) fn faster(
        subject: &str,
        table: &Table,
        [fast, slow]: [Quantity; 2],
        from: u32,
    ) -> Result<Self> {
        let sizes = fast.points(table).into_iter();
        let shares = sizes
            .filter(|&(n, _)| n >= f64::from(from))
            .map(|(n, seconds)| seconds / slow.at(table, n));
        let shares = Summary::of(shares.filter(|share| !share.is_nan()));
        let share = shares
            .context("the two were timed at no common size")?
            .median;
        let rule = format!("From n = {from} on, it takes under half the time at the median size.");
        let (factor, word) = match share < 1.0 {
            true => (1.0 / share, "faster"),
            false => (share, "slower, which reverses the order"),
        };
        let factor = rounded(factor, i32::from(factor < 10.0));
        Ok(Self::holds(subject, &rule, share < FASTER)
            .timing(format!("In this run it was {factor} times {word}.")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figures::table::row;
    use crate::figures::verdict::Verdict;

    #[test]
    fn each_kind_of_growth_rejects_its_neighbours() {
        let holds = |growth, count: fn(f64) -> f64| {
            let points = (1..=10).map(|step| f64::from(10 * step));
            let part = Part::growth("", points.map(|n| (n, count(n))).collect(), growth);
            part.unwrap().verdict() == Verdict::Holds
        };
        assert!(holds(Growth::Constant, |_| 7.0) && !holds(Growth::Constant, f64::sqrt));
        assert!(holds(Growth::Linear, |n| 3.0 * n) && !holds(Growth::Linear, |n| n * libm::log(n)));
        assert!(!holds(Growth::Linear, |n| libm::pow(n, 1.62)));
        for (count, is_exponential) in [
            (libm::exp2 as fn(_) -> _, true),
            (|n: f64| libm::pow(n, 5.0), false),
        ] {
            assert_eq!(holds(Growth::Exponential, count), is_exponential);
            assert_eq!(holds(Growth::Polynomial, count), !is_exponential);
        }
    }

    #[test]
    fn an_order_is_not_symmetric_and_survives_a_disturbed_size() {
        let [a, b] = [Quantity::new("a", ""), Quantity::new("b", "")];
        let times = [(1u32, 1.0, 9.0), (2, 90.0, 18.0), (3, 3.0, 27.0)];
        let table: Table = (times.into_iter())
            .map(|(n, a, b)| row!["n" => n, "a" => a, "b" => b])
            .collect();
        let verdict = |pair| Part::faster("", &table, pair, 1).unwrap().verdict();
        assert_eq!(verdict([a, b]), Verdict::Holds);
        assert_eq!(verdict([b, a]), Verdict::NotReproduced);
        assert_eq!(verdict([a, a]), Verdict::NotReproduced);
    }
}
