//! The five papers. Each module lists its figures and claims, with one function for each.

mod abramson;
mod pantourakis;
mod sauerwine;
mod searches;
mod sosic;
mod stone;

use super::catalog::Paper;

pub(super) static PAPERS: [Paper; 5] = [
    stone::PAPER,
    sosic::PAPER,
    sauerwine::PAPER,
    pantourakis::PAPER,
    abramson::PAPER,
];

/// What nearly every figure needs.
mod prelude {
    pub(super) use anyhow::{Context, Result};
    pub(super) use queens_core::{Limits, Square, Topology};

    pub(super) use crate::figures::catalog::Cost::{Heavy, Light};
    pub(super) use crate::figures::catalog::{Claim, Figure, Paper, Reproduction, Tested};
    pub(super) use crate::figures::lab::{self, Experiment, Lab, Seeds, spaced, summary, verified};
    pub(super) use crate::figures::plot::{Axis, Chart, Diagram};
    pub(super) use crate::figures::published::Prose;
    pub(super) use crate::figures::table::{Row, Table, row};
    pub(super) use crate::figures::verdict::{Finding, Verdict};

    pub(super) const QUEENS: &str = "queens, n";

    /// The squares of a board in reading order.
    pub(super) fn squares(n: u32) -> impl Iterator<Item = Square> + Clone {
        (0..n * n).map(move |index| Square::new(index / n, index % n))
    }

    /// A square as the CSV files give it: from 1, at the top left.
    pub(super) fn at(square: Square) -> Row {
        row!["row" => square.row + 1, "column" => square.column + 1]
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::PAPERS;
    use crate::figures::table::Table;
    use crate::workspace_root;

    #[test]
    fn each_listing_points_to_a_function() {
        for listing in PAPERS.iter().flat_map(|paper| paper.listings) {
            let source = fs::read_to_string(workspace_root().join(listing.file)).unwrap();
            assert!(source.contains(&format!("fn {}(", listing.function)));
        }
    }

    #[test]
    fn the_manual_gives_the_stored_verdict_of_each_full_run() {
        let manual = fs::read_to_string(workspace_root().join("docs/reproduction.md")).unwrap();
        let read = |name| Table::read(&workspace_root().join("data/figures").join(name)).unwrap();
        let (index, claims) = (read("index.csv"), read("claims.csv"));
        let figures = PAPERS.iter().flat_map(|paper| paper.figures);
        assert_eq!(figures.clone().count(), 43);
        let claim_ids = PAPERS
            .iter()
            .flat_map(|paper| paper.claims)
            .map(|claim| claim.id);
        for id in figures.map(|figure| figure.id).chain(claim_ids) {
            let entry = index.find("id", id).or(claims.find("id", id)).unwrap();
            assert_eq!(entry.text("scale"), "full", "{id}");
            let start = format!("| `{id}` |");
            let line = manual.lines().find(|line| line.starts_with(&start));
            let verdict = format!("| {} |", entry.text("verdict"));
            assert!(line.is_some_and(|line| line.ends_with(&verdict)), "{id}");
        }
    }
}
