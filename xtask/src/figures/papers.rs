//! The five papers. Each module lists its figures and claims, which stand beside their experiments.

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
    pub(super) use crate::figures::catalog::{Entry, Paper};
    pub(super) use crate::figures::finding::{Finding, Part};
    pub(super) use crate::figures::lab::{self, Experiment, Lab, Seeds, spaced, summary, verified};
    pub(super) use crate::figures::plot::Hue::{Blue, Green, Orange, Purple};
    pub(super) use crate::figures::plot::{Axis, Chart, Diagram, Hue, Panel};
    pub(super) use crate::figures::published::Prose;
    pub(super) use crate::figures::quantity::Quantity;
    pub(super) use crate::figures::replay::ReplayPlan;
    pub(super) use crate::figures::rules::{A_FEW_TIMES, ALMOST_ALWAYS, Growth, SMALL_FACTOR};
    pub(super) use crate::figures::sampling::{self, Sampled};
    pub(super) use crate::figures::table::{Cell, Row, Table, row};
    pub(super) use crate::figures::wording::{listed, number, readable, rounded};

    pub(super) const QUEENS: &str = "queens, n";
    /// Our answer to a claim that is a single value.
    pub(super) const VALUE: Quantity = Quantity::new("value", "").by(&[]);

    /// The table of such a claim.
    pub(super) fn single(id: &str, ours: impl Cell) -> Result<Table> {
        Ok([Prose::load(id)?.beside(VALUE.column, ours)]
            .into_iter()
            .collect())
    }

    /// Its finding, by the printed digits.
    pub(super) fn same_value(subject: &str, table: &Table) -> Finding {
        Finding::of([Part::digits(subject, table, &[VALUE])]).ours(first_value(table))
    }

    pub(super) fn first_value(table: &Table) -> String {
        let first = VALUE
            .rows(table)
            .map(|(_, row)| readable(VALUE.ours(row)))
            .next();
        first.unwrap_or_default()
    }

    /// The least and the greatest of our values, in words.
    pub(super) fn extent(quantity: Quantity, table: &Table) -> String {
        let values = summary(quantity.points(table).iter().map(|point| point.1));
        let ends =
            [values.min, values.max].map(|end| rounded(end, if end < 100.0 { 2 } else { 0 }));
        ends.join(" to ")
    }

    /// The squares of a board in reading order.
    pub(super) fn squares(n: u32) -> impl Iterator<Item = Square> + Clone {
        (0..n * n).map(move |index| Square::new(index / n, index % n))
    }

    /// A square as the CSV files give it: from 1, at the top left.
    pub(super) fn at(square: Square) -> Row {
        row!["row" => square.row + 1, "column" => square.column + 1]
    }

    /// The square that [`at`] wrote.
    pub(super) fn square_in(row: &Row) -> Square {
        let [row, column] = ["row", "column"].map(|key| (row.value(key) - 1.0) as u32);
        Square::new(row, column)
    }

    pub(super) fn squares_in(table: &Table) -> Vec<Square> {
        table.rows().iter().map(square_in).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::PAPERS;
    use crate::figures::lab::Scale;
    use crate::figures::{changes, stored};
    use crate::workspace_root;

    #[test]
    fn each_listing_points_to_a_function() {
        for listing in PAPERS.iter().flat_map(|paper| paper.listings) {
            let source = fs::read_to_string(workspace_root().join(listing.file)).unwrap();
            assert!(source.contains(&format!("fn {}(", listing.function)));
        }
    }

    #[test]
    fn the_stored_run_is_whole_and_its_verdicts_follow_from_its_tables() {
        let results = stored::load(&stored::folder()).unwrap();
        assert_eq!(results.iter().filter(|it| !it.is_claim()).count(), 43);
        assert_eq!(
            results.len(),
            PAPERS.iter().flat_map(|it| it.entries()).count()
        );
        assert!(results.iter().all(|judged| judged.scale == Scale::Full));
        let changes = changes::since(&stored::folder(), &results).unwrap();
        assert!(changes.is_empty(), "{changes:#?}");
    }
}
