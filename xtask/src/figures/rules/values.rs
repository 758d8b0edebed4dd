//! Our numbers against the paper's.

use super::agrees_if;
use crate::figures::finding::{Comparison, Part};
use crate::figures::published::{CORRECTED, CORRECTED_BY, PUBLISHED};
use crate::figures::quantity::Quantity;
use crate::figures::sampling::Range;
use crate::figures::table::{Row, Table};
use crate::figures::verdict::{Basis, Mark};
use crate::figures::wording::{grouped, listed, number, readable};

const DIGITS: &str = "Our value rounds to the printed one.";
/// A range that is wider could not tell a value from its half or its double.
const WIDEST_RANGE: f64 = 2.0;

impl Part {
    /// One computed value against its printed text.
    pub(in crate::figures) fn value(subject: &str, ours: impl ToString, printed: &str) -> Self {
        let ours = ours.to_string();
        let comparison = Comparison::alone(agrees_if(reads_as(&ours, printed)));
        let (printed, ours) = (grouped(printed), readable(&ours));
        Self::new(subject, DIGITS, Basis::Digits, vec![comparison]).found(match printed == ours {
            true => format!("The paper and we both have {ours}."),
            false => format!("The paper has {printed}, and we have {ours}."),
        })
    }

    /// Computed values against the printed digits.
    pub(in crate::figures) fn digits(subject: &str, table: &Table, all: &[Quantity]) -> Self {
        let part = Self::new(subject, DIGITS, Basis::Digits, Vec::new());
        part.with_cells(table, all, |quantity, row| {
            let ours = quantity.ours(row);
            let beside = |end| row.text(&format!("{PUBLISHED}{}{end}", quantity.column));
            let (corrected, source) = (beside(CORRECTED), beside(CORRECTED_BY));
            let sentence = format!("we have {}.", readable(ours));
            if reads_as(ours, quantity.printed(row)) {
                (Mark::Agrees, sentence)
            } else if !source.is_empty() && reads_as(ours, corrected) {
                (Mark::Misprint, format!("{sentence} {source}"))
            } else {
                (Mark::Differs, sentence)
            }
        })
    }

    /// Printed results of a random experiment against the range of our repeats of it.
    pub(in crate::figures) fn repeats(subject: &str, table: &Table, all: &[Quantity]) -> Self {
        let rule = "The printed value lies in the middle 99.9% of our repeats of the experiment.";
        let part = Self::new(subject, rule, Basis::Sampling, Vec::new());
        part.with_cells(table, all, |quantity, row| {
            let range = quantity.range(row);
            let ends = range.map(|it| format!("{} to {}", number(it.low), number(it.high)));
            let sentence = format!("our repeats give {}.", ends.unwrap_or_default());
            (within(range, stands_for(quantity.printed(row))), sentence)
        })
    }

    /// A paper's formula, in the column `formula`, against the range of our measurements.
    pub(in crate::figures) fn formula(
        subject: &str,
        table: &Table,
        measured: Quantity,
        formula: &'static str,
    ) -> Self {
        let compare = |(index, row): (usize, &Row)| Comparison {
            mark: within(measured.range(row), row.number(formula).map(Range::of)),
            cell: Some((index, formula)),
        };
        let rule = "The formula's value lies in the 99.9% range of our measurement.";
        let comparisons = measured.rows(table).map(compare).collect();
        let mut part = Self::new(subject, rule, Basis::Sampling, comparisons);
        let gap = |row: &Row| (measured.value(row) - row.value(formula)).abs();
        let rows = measured.rows(table).map(|(_, row)| row);
        if let Some(row) = rows.max_by(|a, b| gap(a).total_cmp(&gap(b))) {
            let [theirs, ours] = [formula, measured.column].map(|it| readable(row.text(it)));
            let values = format!("formula gives {theirs}, and we measure {ours}.");
            part = part.found(match measured.place(row) {
                place if place.is_empty() => format!("The {values}"),
                place => format!("The widest gap is at {place}, where the {values}"),
            });
        }
        part
    }

    /// Compares each cell that has a printed value, and describes those that do not agree.
    fn with_cells(
        mut self,
        table: &Table,
        all: &[Quantity],
        compare: impl Fn(Quantity, &Row) -> (Mark, String),
    ) -> Self {
        for &quantity in all {
            let label = if all.len() > 1 { quantity.label } else { "" };
            let mut noisy = Vec::new();
            for (index, row) in quantity.rows(table) {
                let printed = grouped(quantity.printed(row));
                let (mark, ours) = match printed.as_str() {
                    "" => (Mark::Unjudged, String::new()),
                    _ => compare(quantity, row),
                };
                let start = match (label, quantity.place(row)) {
                    (_, place) if place.is_empty() => "The".into(),
                    ("", place) => format!("At {place} the"),
                    (label, place) => format!("{label}: at {place} the"),
                };
                match mark {
                    Mark::Agrees | Mark::Unjudged => {}
                    Mark::Noisy => noisy.push(number(quantity.x(row))),
                    Mark::Misprint | Mark::Differs => {
                        (self.found).push(format!("{start} paper has {printed}, and {ours}"));
                    }
                }
                let cell = Some((index, quantity.column));
                self.comparisons.push(Comparison { mark, cell });
            }
            if let Some(key) = quantity.keys.last().filter(|_| !noisy.is_empty()) {
                let places = listed(noisy);
                (self.found).push(format!("It is too noisy to judge at {key} = {places}."));
            }
        }
        self
    }
}

fn within(ours: Option<Range>, theirs: Option<Range>) -> Mark {
    match ours.zip(theirs) {
        Some((ours, theirs)) if ours.meets(theirs) && ours.high > WIDEST_RANGE * ours.low => {
            Mark::Noisy
        }
        both => agrees_if(both.is_some_and(|(ours, theirs)| ours.meets(theirs))),
    }
}

/// Whether `ours` is the same text, or a number that rounds to it.
fn reads_as(ours: &str, printed: &str) -> bool {
    match ours.parse().ok().zip(stands_for(printed)) {
        Some((value, range)) => range.meets(Range::of(value)),
        None => ours == printed,
    }
}

/// The values that would be printed so. A half may be rounded either way.
fn stands_for(printed: &str) -> Option<Range> {
    const LAST_BITS: f64 = 1e-9;
    if let Some((from, to)) = printed.split_once(" to ") {
        let (low, high) = (stands_for(from)?.low, stands_for(to)?.high);
        return Some(Range { low, high });
    }
    if let Some((above, below)) = printed.split_once('/') {
        let value = above.parse::<f64>().ok()? / below.parse::<f64>().ok()?;
        return Some(Range::around(value, LAST_BITS));
    }
    let value: f64 = printed.parse().ok()?;
    // A bare power of ten is an order of magnitude.
    if printed.starts_with("1e") {
        let (low, high) = (value / 10f64.sqrt(), value * 10f64.sqrt());
        return Some(Range { low, high });
    }
    let (digits, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, after)| after.len());
    let unit = libm::pow(
        10.0,
        f64::from(exponent.parse::<i32>().ok()? - decimals as i32),
    );
    Some(Range::around(value, unit * (0.5 + LAST_BITS)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figures::table::row;
    use crate::figures::verdict::Verdict;

    const X: Quantity = Quantity::new("x", "x");

    fn table(row: Row) -> Table {
        [row!["n" => 1u32].and(row)].into_iter().collect()
    }

    #[test]
    fn exact_means_to_the_printed_digits() {
        for (ours, printed) in [
            ("1865", "1.87e3"),
            ("2.0746", "2.075"),
            ("2 4", "2 4"),
            ("8e115", "1e116"),
            ("0.8333333333333321", "5/6"),
        ] {
            assert!(reads_as(ours, printed), "{printed}");
        }
        for (ours, printed) in [
            ("1864", "1.87e3"),
            ("25405", "25406"),
            ("", "0"),
            ("NaN", "1"),
            ("1e114", "1e116"),
            ("0.8333", "5/6"),
        ] {
            assert!(!reads_as(ours, printed), "{printed}");
        }
    }

    #[test]
    fn a_misprint_needs_its_correction_and_a_source() {
        let judge = |ours: u32, corrected: Option<u32>, source: &str| {
            let row = row![
                "x" => ours,
                "published_x" => 14u32,
                "published_x_corrected" => corrected,
                "published_x_corrected_by" => source,
            ];
            Part::digits("x", &table(row), &[X]).verdict()
        };
        assert_eq!(judge(14, None, ""), Verdict::Exact);
        assert_eq!(judge(12, Some(12), "Table 2."), Verdict::Misprint);
        assert_eq!(judge(12, Some(12), ""), Verdict::NotReproduced);
        assert_eq!(judge(13, Some(12), "Table 2."), Verdict::NotReproduced);
        assert_eq!(judge(12, None, ""), Verdict::NotReproduced);
    }

    #[test]
    fn a_wide_range_can_refute_but_never_confirm() {
        let judge = |low: f64, high: Option<f64>, printed: &str| {
            let row = row!["x" => low, "x_low" => low, "x_high" => high, "published_x" => printed];
            Part::repeats("x", &table(row), &[X]).verdict()
        };
        assert_eq!(judge(9.0, Some(12.0), "10.0"), Verdict::Sampling);
        assert_eq!(judge(10.1, Some(12.0), "10.0"), Verdict::NotReproduced);
        assert_eq!(judge(5.0, Some(12.0), "10.0"), Verdict::NotJudged);
        assert_eq!(judge(11.0, Some(99.0), "10.0"), Verdict::NotReproduced);
        assert_eq!(judge(9.0, None, "10.0"), Verdict::NotReproduced);
        assert_eq!(judge(75.0, Some(78.0), "69 to 76"), Verdict::Sampling);
        assert_eq!(judge(64.0, Some(68.0), "69 to 76"), Verdict::NotReproduced);
    }
}
