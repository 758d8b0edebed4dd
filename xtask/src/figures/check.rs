//! `--check`: fresh results against stored ones.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail, ensure};

use super::judged::Judged;
use super::plot::Layout;
use super::published::PUBLISHED;
use super::stored::{self, INDEX, LEDGERS, REPORT};
use super::table::{Row, Table};
use super::{manual, replay, report};

/// Maths libraries differ in a logarithm's last bits, so fractions may differ by this much.
const RELATIVE_TOLERANCE: f64 = 1e-9;

pub(super) fn require_results(directory: &Path) -> Result<()> {
    Table::read(&directory.join(INDEX)).map(drop)
}

pub(super) fn compare(results: &[Judged], directory: &Path, has_manual: bool) -> Result<()> {
    let mut stale = Vec::new();
    let mut note = |name: &str, result: Result<()>| {
        if let Err(difference) = result {
            eprintln!("{name}: {difference:#}");
            stale.push(name.to_owned());
        }
    };
    for judged in results {
        let (id, table) = (judged.entry.id, &judged.table);
        let name = format!("{id}.csv");
        note(&name, same_table(table, &directory.join(&name)));
        if let Some(svg) = judged.svg(Layout::File)? {
            let name = format!("{id}.svg");
            let is_timed = table.columns().iter().any(|column| is_timing(column));
            note(&name, same_picture(&svg, is_timed, &directory.join(&name)));
        }
    }
    for name in LEDGERS {
        note(name, same_entries(results, directory, name));
    }
    match stored::load(directory) {
        Ok(all) => {
            // The report has timings, so it is compared with what the stored files make.
            note(
                REPORT,
                same_page(&report::render(&all)?, &directory.join(REPORT)),
            );
            for (name, page) in replay::pages(&all)? {
                note(&name, same_page(&page, &directory.join(&name)));
            }
            if has_manual {
                note("the manual", manual::check(crate::workspace_root(), &all));
            }
        }
        Err(error) => note(REPORT, Err(error)),
    }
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
fn same_entries(results: &[Judged], directory: &Path, name: &str) -> Result<()> {
    let fresh = stored::fresh_ledger(results, name)?;
    let ledger = stored::ledger(directory, name)?;
    let ledger = ledger.filter(|row| fresh.find("id", row.text("id")).is_some());
    for row in fresh.rows() {
        match stored::counterpart(&ledger, row) {
            Some(old) => same_row(&fresh, row, old)?,
            None => bail!("it lacks {} {}", row.text("id"), row.text("subject")),
        }
    }
    ensure!(
        ledger.rows().len() == fresh.rows().len(),
        "it has rows that a fresh run lacks"
    );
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

fn same_page(fresh: &str, path: &Path) -> Result<()> {
    let stored = fs::read_to_string(path)?;
    ensure!(stored.lines().eq(fresh.lines()), "the page differs");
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
