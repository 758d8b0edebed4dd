//! The paper's figures: each program's means on logarithmic axes, with a fitted curve.

use queens_stats::Fit;

use super::tries::{FC_MRV, MIN_CONFLICTS, QS2, WITHOUT_SCANS};
use crate::figures::papers::prelude::*;

/// Power laws are fitted from here on, where the cost of finishing no longer hides the growth.
pub(super) const LARGE: u32 = 1000;
const HUES: [Hue; 4] = [Blue, Orange, Green, Purple];

/// The rows of each program in a column of `quantity`. The last has only times.
pub(super) const fn by_program(quantity: Quantity) -> [Quantity; 4] {
    [
        quantity.labelled("FC-MRV").only("algorithm", FC_MRV),
        quantity
            .labelled("min-conflicts")
            .only("algorithm", MIN_CONFLICTS),
        quantity.labelled("QS2").only("algorithm", QS2),
        quantity
            .labelled("min-conflicts without scans")
            .only("algorithm", WITHOUT_SCANS),
    ]
}

/// An exponential through a program that stops short of [`LARGE`], and else a power of n.
struct Curve {
    fit: Fit,
    is_exponential: bool,
}

impl Curve {
    fn of(program: Quantity, table: &Table) -> Result<Self> {
        let all = program.points(table);
        let large: Vec<_> = all
            .iter()
            .copied()
            .filter(|point| point.0 >= LARGE.into())
            .collect();
        let is_exponential = large.is_empty();
        let fit = if is_exponential {
            lab::exponential_fit(&all)?
        } else {
            lab::power_fit(&large)?
        };
        Ok(Self {
            fit,
            is_exponential,
        })
    }

    fn at(&self, n: f64) -> Option<f64> {
        match self.is_exponential {
            true => Some(libm::exp(self.fit.at(n))),
            false => (n >= LARGE.into()).then(|| libm::exp(self.fit.at(libm::log(n)))),
        }
    }

    fn words(&self) -> String {
        match self.is_exponential {
            true => format!("its fit, {:.2}ⁿ", libm::exp(self.fit.slope)),
            false => format!("its fit, n to the power {:.2}", self.fit.slope),
        }
    }
}

fn fitted(program: Quantity) -> String {
    program.column.replace("mean", "fitted")
}

/// Adds the values of the curves to `table`.
pub(super) fn with_fits(mut table: Table, programs: &[Quantity]) -> Result<Table> {
    for &program in programs {
        let curve = Curve::of(program, &table)?;
        let rows = program
            .rows(&table)
            .map(|(index, row)| (index, curve.at(program.x(row))));
        for (index, value) in rows.collect::<Vec<_>>() {
            table.set(index, &fitted(program), value);
        }
    }
    Ok(table)
}

pub(super) fn draw(table: &Table, programs: &[Quantity], unit: &'static str) -> Result<Vec<Panel>> {
    let mut chart = Chart::new(Axis::log(QUEENS), Axis::log(unit));
    for (hue, &program) in HUES.into_iter().zip(programs) {
        let words = Curve::of(program, table)?.words();
        let curve = program.points_of(&fitted(program), table);
        chart = chart.dots(hue, program, table).dashed(hue, &words, curve);
    }
    Ok(vec![chart.into()])
}
