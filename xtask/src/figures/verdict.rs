//! The rules that compare our values with the printed ones, and the verdict that they add up to.
//!
//! Each rule records its own wording, so a finding always states how it was reached. A rule that
//! is broken, or that finds nothing to compare, makes the verdict [`Verdict::Unexplained`].

use super::published::{CORRECTED, PUBLISHED};
use super::table::{Row, Table};

/// How many standard errors count as sampling error. A full run makes about a hundred such
/// comparisons of skewed means, and at 3 one of them would often fail by chance.
pub(super) const SIGMAS: f64 = 4.0;

/// A finding's verdict is the last of these that any of its rules gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    #[default]
    NoNumbers,
    Exact,
    Sampling,
    Machine,
    Close,
    Misprint,
    Unexplained,
}

impl Verdict {
    /// In the order in which the report lists them.
    pub(super) const ALL: [Self; 7] = [
        Self::Exact,
        Self::Sampling,
        Self::Close,
        Self::Misprint,
        Self::Machine,
        Self::NoNumbers,
        Self::Unexplained,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::NoNumbers => "no published numbers",
            Self::Exact => "exact",
            Self::Sampling => "within sampling error",
            Self::Machine => "machine-dependent",
            Self::Close => "close",
            Self::Misprint => "misprint in the paper",
            Self::Unexplained => "unexplained",
        }
    }
}

#[derive(Debug, Default)]
#[must_use]
pub(super) struct Finding {
    verdict: Verdict,
    rules: Vec<String>,
    notes: Vec<String>,
    failures: Vec<String>,
}

impl Finding {
    pub(super) fn new() -> Self {
        Self::default()
    }

    pub(super) fn verdict(&self) -> Verdict {
        self.verdict
    }

    pub(super) fn failures(&self) -> &[String] {
        &self.failures
    }

    pub(super) fn rules(&self) -> String {
        self.rules.join(" ")
    }

    pub(super) fn notes(&self) -> String {
        [&self.failures[..], &self.notes].concat().join(" ")
    }

    /// Adds a reason or a remark. It must hold no timing, since the index is checked.
    pub(super) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Gives `verdict` if the stated `rule` holds.
    pub(super) fn rule(mut self, verdict: Verdict, rule: impl Into<String>, holds: bool) -> Self {
        let rule = rule.into();
        if !holds {
            self.fail(format!("Broken: {rule}"));
        }
        self.verdict = self.verdict.max(verdict);
        self.rules.push(rule);
        self
    }

    /// Requires something that the paper says in words. It earns no verdict of its own.
    pub(super) fn expect(self, rule: impl Into<String>, holds: bool) -> Self {
        self.rule(Verdict::NoNumbers, rule, holds)
    }

    /// One value against its printed text.
    pub(super) fn same(self, what: &str, ours: impl ToString, printed: &str) -> Self {
        let rule = format!("{what} is the printed {printed}.");
        self.rule(Verdict::Exact, rule, reads_as(&ours.to_string(), printed))
    }

    /// Every cell of `columns` to the digits printed, or else to its listed correction.
    pub(super) fn exact(mut self, table: &Table, columns: &[&str]) -> Self {
        let right_value = |row: &Row, column: &str| {
            let corrected = row.text(&format!("{PUBLISHED}{column}{CORRECTED}"));
            (!corrected.is_empty()).then(|| corrected.to_owned())
        };
        for (row, column, printed) in printed_cells(table, columns) {
            if let Some(right) = right_value(row, column) {
                let place = table.place(row);
                self.verdict = self.verdict.max(Verdict::Misprint);
                self = self.note(format!("At {place}, {column} is {right}, not {printed}."));
            }
        }
        let rule = "ours to every digit, but for misprints";
        let rule = if self.verdict == Verdict::Misprint {
            rule
        } else {
            "ours to every digit"
        };
        self.cells(
            Verdict::Exact,
            table,
            columns,
            rule,
            |row, column, printed| {
                let right = right_value(row, column);
                reads_as(row.text(column), right.as_deref().unwrap_or(printed))
            },
        )
    }

    /// Each printed `x` against `x_expected` if there is one, or else `x`, within [`SIGMAS`]
    /// times `x_sigma`: the standard error of their difference.
    pub(super) fn sampling(self, table: &Table, columns: &[&str]) -> Self {
        let rule = format!("within {SIGMAS} standard errors of ours");
        self.cells(
            Verdict::Sampling,
            table,
            columns,
            &rule,
            |row, column, printed| {
                let expected = row.number(&format!("{column}_expected"));
                let allowed = row.number(&format!("{column}_sigma")).map(|s| SIGMAS * s);
                let pair = expected
                    .or(row.number(column))
                    .zip(printed.parse::<f64>().ok());
                (pair.zip(allowed))
                    .is_some_and(|((ours, theirs), most)| (ours - theirs).abs() <= most)
            },
        )
    }

    /// Tests each cell of `columns` that has a printed value.
    pub(super) fn cells(
        mut self,
        verdict: Verdict,
        table: &Table,
        columns: &[&str],
        rule: &str,
        agrees: impl Fn(&Row, &str, &str) -> bool,
    ) -> Self {
        let cells = printed_cells(table, columns);
        for &(row, column, printed) in &cells {
            if !agrees(row, column, printed) {
                let (place, ours) = (table.place(row), row.text(column));
                self.fail(format!("At {place}, {column} is {ours} against {printed}."));
            }
        }
        let (count, names) = (cells.len(), columns.join(", "));
        let rule = match count {
            1 => format!("The printed value of {names} is {rule}."),
            _ => format!("All {count} printed values of {names} are {rule}."),
        };
        let is_compared = |column: &&str| cells.iter().any(|cell| cell.1 == *column);
        self.rule(verdict, rule, columns.iter().all(is_compared))
    }

    fn fail(&mut self, failure: String) {
        self.verdict = Verdict::Unexplained;
        self.failures.push(failure);
    }
}

/// Each (row, column, printed text) of `columns` where something is printed.
fn printed_cells<'a>(table: &'a Table, columns: &[&'a str]) -> Vec<(&'a Row, &'a str, &'a str)> {
    let cells = table.rows().iter().flat_map(|row| {
        let cell = move |&column| (row, column, row.text(&format!("{PUBLISHED}{column}")));
        columns.iter().map(cell)
    });
    cells.filter(|(.., printed)| !printed.is_empty()).collect()
}

/// Whether `ours` is the same text, or a number that rounds to it. A half may go either way.
fn reads_as(ours: &str, printed: &str) -> bool {
    let (Ok(value), Ok(theirs)) = (ours.parse::<f64>(), printed.parse::<f64>()) else {
        return ours == printed;
    };
    // A bare power of ten is an order of magnitude.
    if printed.starts_with("1e") {
        return value.log10().round() == theirs.log10().round();
    }
    let (digits, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, after)| after.len());
    let unit = 10f64.powi(exponent.parse().unwrap_or(0) - decimals as i32);
    (value - theirs).abs() <= unit * (0.5 + 1e-9)
}

#[cfg(test)]
mod tests {
    use super::super::table::row;
    use super::*;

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
        ] {
            assert!(reads_as(ours, printed));
        }
        for (ours, printed) in [
            ("1864", "1.87e3"),
            ("25405", "25406"),
            ("", "0"),
            ("NaN", "1"),
            ("1e114", "1e116"),
        ] {
            assert!(!reads_as(ours, printed));
        }
    }

    #[test]
    fn a_misprint_is_excused_only_by_its_listed_correction() {
        let judge = |ours: u32, corrected: Option<u32>| {
            let row =
                row!["x" => ours, "published_x" => 14u32, "published_x_corrected" => corrected];
            Finding::new().exact(&table(row), &["x"]).verdict()
        };
        assert_eq!(judge(14, None), Verdict::Exact);
        assert_eq!(judge(12, Some(12)), Verdict::Misprint);
        assert_eq!(judge(12, None), Verdict::Unexplained);
        assert_eq!(judge(14, Some(12)), Verdict::Unexplained);
    }

    #[test]
    fn sampling_error_is_bounded() {
        let judge = |ours: f64, sigma: Option<f64>| {
            let row = row!["x" => ours, "x_sigma" => sigma, "published_x" => 10.0];
            Finding::new().sampling(&table(row), &["x"]).verdict()
        };
        assert_eq!(judge(13.9, Some(1.0)), Verdict::Sampling);
        assert_eq!(judge(5.9, Some(1.0)), Verdict::Unexplained);
        assert_eq!(judge(10.0, None), Verdict::Unexplained);
    }

    #[test]
    fn a_broken_rule_or_an_empty_comparison_is_unexplained() {
        let empty = Finding::new().exact(&table(row!["x" => 1.0]), &["x"]);
        assert_eq!(empty.verdict(), Verdict::Unexplained);
        let broken = Finding::new().expect("It holds.", false).same("x", 1, "1");
        assert_eq!(broken.verdict(), Verdict::Unexplained);
    }
}
