//! A run's results as files. A run of some figures keeps the others in the index and the report.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::catalog::{Claim, Figure, Paper, Reproduction, Tested};
use super::lab::Scale;
use super::papers::PAPERS;
use super::published::Prose;
use super::stored::{CLAIMS, INDEX, LISTING, REPORT};
use super::table::{Row, Table, row};
use super::verdict::{Finding, Verdict};
use super::{plot, report};
use crate::files::write_whole;

pub(super) struct Made {
    pub(super) id: &'static str,
    pub(super) table: Table,
    pub(super) svg: Option<String>,
}

#[derive(Default)]
pub(super) struct Results {
    pub(super) figures: Vec<Made>,
    pub(super) index: Table,
    pub(super) claims: Table,
}

impl Results {
    pub(super) fn add_figure(
        &mut self,
        paper: &Paper,
        figure: &Figure,
        scale: Scale,
        made: Reproduction,
    ) -> Result<()> {
        let (id, table) = (figure.id, made.table);
        let title = format!("{}. {}", paper.authors, figure.title);
        let svg = (!made.panels.is_empty()).then(|| plot::draw(&title, &made.panels));
        let svg = svg.transpose()?;
        let files = row![
            "csv" => format!("{id}.csv"),
            "svg" => svg.is_some().then(|| format!("{id}.svg")),
        ];
        let names = row!["id" => id, "paper" => paper.id, "title" => figure.title];
        (self.index).push(names.and(judged(&made.finding, scale)).and(files));
        self.figures.push(Made { id, table, svg });
        Ok(())
    }

    pub(super) fn add_claim(
        &mut self,
        paper: &Paper,
        claim: &Claim,
        scale: Scale,
        printed: &Prose,
        tested: Tested,
    ) {
        let values = row![
            "id" => claim.id,
            "paper" => paper.id,
            "claim" => claim.statement,
            "source" => printed.source.as_str(),
            "ours" => tested.ours,
            "published" => printed.text.as_str(),
        ];
        let seeds = row![
            "runs" => tested.seeds.map(|seeds| seeds.runs),
            "first_seed" => tested.seeds.map(|seeds| seeds.first),
        ];
        (self.claims).push(values.and(judged(&tested.finding, scale)).and(seeds));
    }

    pub(super) fn unexplained(&self) -> Vec<&str> {
        let rows = self.index.rows().iter().chain(self.claims.rows());
        rows.filter(|row| row.text("verdict") == Verdict::Unexplained.name())
            .map(|row| row.text("id"))
            .collect()
    }
}

fn judged(finding: &Finding, scale: Scale) -> Row {
    row![
        "verdict" => finding.verdict().name(),
        "rule" => finding.rules(),
        "note" => finding.notes(),
        "scale" => if scale == Scale::Full { "full" } else { "quick" },
    ]
}

/// Fails before the experiments, and not after them.
pub(super) fn require_writable(directory: &Path) -> Result<()> {
    let tried = fs::create_dir_all(directory).and_then(|()| NamedTempFile::new_in(directory));
    let context = || format!("cannot write in {}", directory.display());
    tried.map(drop).with_context(context)
}

pub(super) fn write(results: &Results, directory: &Path) -> Result<()> {
    let save = |name: &str, bytes: &[u8]| write_whole(directory, name, bytes);
    for Made { id, table, svg } in &results.figures {
        save(&format!("{id}.csv"), &table.to_csv()?)?;
        if let Some(svg) = svg {
            save(&format!("{id}.svg"), svg.as_bytes())?;
        }
    }
    let figure_ids = PAPERS.iter().flat_map(|p| p.figures).map(|f| f.id);
    let mut index = merged(&results.index, &directory.join(INDEX), figure_ids)?;
    listings().for_each(|listing| index.push(listing));
    save(INDEX, &index.to_csv()?)?;

    let claim_ids = PAPERS.iter().flat_map(|p| p.claims).map(|c| c.id);
    let claims = merged(&results.claims, &directory.join(CLAIMS), claim_ids)?;
    if !claims.rows().is_empty() {
        save(CLAIMS, &claims.to_csv()?)?;
    }
    save(REPORT, report::render(directory)?.as_bytes())
}

/// The row of each id, from this run or else from the stored file.
fn merged(new: &Table, stored: &Path, ids: impl Iterator<Item = &'static str>) -> Result<Table> {
    let (mut table, mut old) = (Table::default(), None);
    for id in ids {
        if new.find("id", id).is_none() && old.is_none() && stored.exists() {
            old = Some(Table::read(stored)?);
        }
        let row = new.find("id", id).or_else(|| old.as_ref()?.find("id", id));
        row.into_iter().for_each(|row| table.push(row.clone()));
    }
    Ok(table)
}

fn listings() -> impl Iterator<Item = Row> {
    PAPERS.iter().flat_map(|paper| {
        paper.listings.iter().map(|listing| {
            row![
                "id" => listing.id,
                "paper" => paper.id,
                "title" => listing.title,
                "verdict" => LISTING,
                "note" => format!("The function {} in {}.", listing.function, listing.file),
            ]
        })
    })
}
