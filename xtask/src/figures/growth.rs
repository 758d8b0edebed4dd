//! The rule for timings, of which only the growth with n can be compared.

use anyhow::Result;

use super::lab::{Scale, exponential_fit, power_fit};
use super::published::PUBLISHED;
use super::table::Table;
use super::verdict::{Finding, Verdict};

/// How our times must grow, beside the printed ones.
#[derive(Clone, Copy)]
pub(super) enum Growth {
    SamePower,
    /// At least about linearly, since every queen must be placed.
    NoHigherPower,
    SameExponential,
}

impl Finding {
    /// Fits our `column` and the printed one against n. A shortened run is too brief to judge.
    pub(super) fn growth(
        self,
        scale: Scale,
        growth: Growth,
        what: &str,
        table: &Table,
        column: &str,
    ) -> Result<Self> {
        let slope = |column: &str| {
            let points = table.points("n", column);
            let fit = match growth {
                Growth::SameExponential => exponential_fit(&points),
                Growth::SamePower | Growth::NoHigherPower => power_fit(&points),
            };
            fit.map(|fit| fit.slope)
        };
        let (ours, theirs) = (slope(column)?, slope(&format!("{PUBLISHED}{column}"))?);
        let (shape, holds) = match growth {
            Growth::SamePower => ("n to a power within 0.5 of", (ours - theirs).abs() <= 0.5),
            Growth::NoHigherPower => (
                "n to a power between 0.75 and",
                (0.75..=theirs).contains(&ours),
            ),
            Growth::SameExponential => (
                "exp(rn) with r within a factor of 2 of",
                (0.5..=2.0).contains(&(ours / theirs)),
            ),
        };
        Ok(match scale {
            Scale::Full => {
                let rule = format!("{what} grows as {shape} the paper's {theirs:.2}.");
                self.rule(Verdict::Machine, rule, holds)
            }
            Scale::Quick => self.rule(Verdict::Machine, format!("{what} is not judged."), true),
        })
    }
}
