//! `--check`: fresh results against stored ones.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail, ensure};

use super::output::{Made, Results};
use super::published::PUBLISHED;
use super::report;
use super::stored::{CLAIMS, INDEX, REPORT};
use super::table::{Row, Table};

/// Maths libraries differ in a logarithm's last bits, so fractions may differ by this much.
const RELATIVE_TOLERANCE: f64 = 1e-9;

pub(super) fn require_results(directory: &Path) -> Result<()> {
    Table::read(&directory.join(INDEX)).map(drop)
}

pub(super) fn compare(results: &Results, directory: &Path) -> Result<()> {
    let mut stale = Vec::new();
    let mut note = |name: &str, result: Result<()>| {
        if let Err(difference) = result {
            eprintln!("{name}: {difference:#}");
            stale.push(name.to_owned());
        }
    };
    for Made { id, table, svg } in &results.figures {
        let name = format!("{id}.csv");
        note(&name, same_table(table, &directory.join(&name)));
        if let Some(svg) = svg {
            let name = format!("{id}.svg");
            let is_timed = table.columns().iter().any(|column| is_timing(column));
            note(&name, same_picture(svg, is_timed, &directory.join(&name)));
        }
    }
    for (name, table) in [(INDEX, &results.index), (CLAIMS, &results.claims)] {
        if !table.rows().is_empty() {
            note(name, same_entries(table, &directory.join(name)));
        }
    }
    note(REPORT, same_report(directory));
    ensure!(
        stale.is_empty(),
        "a fresh run differs from {}",
        stale.join(", ")
    );
    Ok(())
}

/// Our timings, and all that is derived from them, have `seconds` in their column's name.
fn is_timing(column: &str) -> bool {
    column.contains("seconds") && !column.starts_with(PUBLISHED)
}

fn same_table(fresh: &Table, path: &Path) -> Result<()> {
    let stored = Table::read(path)?;
    ensure!(stored.columns() == fresh.columns(), "the columns differ");
    let (had, has) = (stored.rows().len(), fresh.rows().len());
    ensure!(had == has, "it has {had} rows, and a fresh run has {has}");
    let mut pairs = fresh.rows().iter().zip(stored.rows());
    pairs.try_for_each(|(row, old)| same_row(fresh, row, old))
}

/// For a file of which this run may have made only some rows.
fn same_entries(fresh: &Table, path: &Path) -> Result<()> {
    let stored = Table::read(path)?;
    for row in fresh.rows() {
        match stored.find("id", row.text("id")) {
            Some(old) => same_row(fresh, row, old)?,
            None => bail!("it lacks {}", row.text("id")),
        }
    }
    Ok(())
}

fn same_row(table: &Table, fresh: &Row, stored: &Row) -> Result<()> {
    for column in table.columns().iter().filter(|column| !is_timing(column)) {
        let (new, old) = (fresh.text(column), stored.text(column));
        let numbers = fresh.number(column).zip(stored.number(column));
        let is_near = |(a, b): (f64, f64)| (a - b).abs() <= RELATIVE_TOLERANCE * a.abs();
        ensure!(
            new == old || new.contains(['.', 'e']) && numbers.is_some_and(is_near),
            "at {}, {column} is {old:?}, and a fresh run gives {new:?}",
            table.place(fresh)
        );
    }
    Ok(())
}

fn same_picture(fresh: &str, is_timed: bool, path: &Path) -> Result<()> {
    let stored = fs::read_to_string(path)?;
    ensure!(
        is_timed || stored.lines().eq(fresh.lines()),
        "the picture differs"
    );
    Ok(())
}

/// The report has timings, so it is compared with what the stored files make.
fn same_report(directory: &Path) -> Result<()> {
    let stored = fs::read_to_string(directory.join(REPORT))?;
    ensure!(
        stored.lines().eq(report::render(directory)?.lines()),
        "it differs from the files beside it"
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::table::row;
    use super::*;

    #[test]
    fn only_timings_and_last_bits_may_differ() {
        let differs = |column: &str, fresh: &str, stored: &str| {
            let table: Table = [row![column => fresh]].into_iter().collect();
            same_row(&table, &table.rows()[0], &row![column => stored]).is_err()
        };
        assert!(!differs("mean_seconds", "1.0", "2.0"));
        assert!(!differs("ratio", "0.30000000000000004", "0.3"));
        assert!(differs("published_mean_seconds", "1.0", "2.0"));
        assert!(differs("ratio", "0.300001", "0.3"));
        assert!(differs("nodes", "461939618824", "461939618825"));
        assert!(differs("nodes", "1", ""));
    }
}
