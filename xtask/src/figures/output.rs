//! A run's results as files. A run of some entries keeps the others in the ledgers and the report.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::judged::Judged;
use super::papers::PAPERS;
use super::plot::Layout;
use super::stored::{self, INDEX, LEDGERS, REPORT};
use super::table::{Row, Table, row};
use super::{replay, report};
use crate::files::write_whole;

/// Fails before the experiments, and not after them.
pub(super) fn require_writable(directory: &Path) -> Result<()> {
    let tried = fs::create_dir_all(directory).and_then(|()| NamedTempFile::new_in(directory));
    let context = || format!("cannot write in {}", directory.display());
    tried.map(drop).with_context(context)
}

pub(super) fn write(results: &[Judged], directory: &Path) -> Result<()> {
    let save = |name: &str, bytes: &[u8]| write_whole(directory, name, bytes);
    for judged in results {
        let id = judged.entry.id;
        save(&format!("{id}.csv"), &judged.table.to_csv()?)?;
        if let Some(svg) = judged.svg(Layout::File)? {
            save(&format!("{id}.svg"), svg.as_bytes())?;
        }
    }
    for name in LEDGERS {
        let mut ledger = merged(results, directory, name)?;
        if name == INDEX {
            listings().for_each(|listing| ledger.push(listing));
        }
        if !ledger.rows().is_empty() {
            save(name, &ledger.to_csv()?)?;
        }
    }
    let all = stored::load(directory)?;
    for (name, page) in replay::pages(&all)? {
        save(&name, page.as_bytes())?;
    }
    save(REPORT, report::render(&all)?.as_bytes())
}

/// The rows of each entry, from this run or else from the folder.
fn merged(results: &[Judged], directory: &Path, name: &str) -> Result<Table> {
    let (fresh, old) = (
        stored::fresh_ledger(results, name)?,
        stored::ledger(directory, name)?,
    );
    let entries = PAPERS.iter().flat_map(|paper| paper.entries());
    let rows = entries.flat_map(|entry| {
        let is_fresh = results.iter().any(|judged| judged.entry.id == entry.id);
        let source = if is_fresh { &fresh } else { &old };
        source
            .rows()
            .iter()
            .filter(|row| row.text("id") == entry.id)
    });
    Ok(rows.cloned().collect())
}

fn listings() -> impl Iterator<Item = Row> {
    PAPERS.iter().flat_map(|paper| {
        paper.listings.iter().map(|listing| {
            row![
                "id" => listing.id,
                "paper" => paper.id,
                "title" => listing.title,
                "verdict" => "code listing",
                "note" => format!("The function {} in {}.", listing.function, listing.file),
            ]
        })
    })
}
