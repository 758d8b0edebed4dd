//! The sizes of whole trees, counted and estimated: Fig. 4, 9 and 10, and Table 1.

use queens_stats::models::stone;

use super::terse::{LAST_MIN, Terse, judge_min};
use super::{LEX, MIN};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const LAST: u32 = 13;
const LEX_COLUMNS: [&str; 3] = [
    "lex_estimate_1_nodes",
    "lex_estimate_10_nodes",
    "lex_tree_nodes",
];
const MIN_COLUMNS: [&str; 3] = [
    "min_estimate_1_nodes",
    "min_estimate_10_nodes",
    "min_tree_nodes",
];

fn chart() -> Chart {
    Chart::new(Axis::linear(QUEENS), Axis::log("nodes"))
}

/// Table 1's `columns`, beside the printed ones.
fn sizes(lab: &Lab, columns: &[&str]) -> Result<Table> {
    let estimates = Terse::table(lab, LAST, &[&LEX_COLUMNS[..2], &MIN_COLUMNS[..2]].concat())?;
    let row = |(n, estimates): (u32, &Row)| {
        let mut cells = estimates.clone();
        for (column, strategy) in [(LEX_COLUMNS[2], LEX), (MIN_COLUMNS[2], MIN)] {
            if columns.contains(&column) {
                cells = cells.with(column, searches::full(n, strategy, ())?);
            }
        }
        Ok(row!["n" => n].and(cells.select(columns)))
    };
    let table: Result<Table> = (7..).zip(estimates.rows()).map(row).collect();
    table?.beside("stone-table-1", &["n"])
}

pub(super) fn table(lab: &Lab) -> Result<Reproduction> {
    let table = sizes(lab, &[MIN_COLUMNS, LEX_COLUMNS].concat())?;
    let finding = judge_min(
        Finding::new().exact(&table, &LEX_COLUMNS),
        &table,
        &MIN_COLUMNS,
    );
    Ok(Reproduction::new(table, finding))
}

pub(super) fn against_estimate(lab: &Lab) -> Result<Reproduction> {
    let [estimate, _, actual] = LEX_COLUMNS;
    let table = sizes(lab, &[estimate, actual])?;
    let finding = Finding::new().exact(&table, &[estimate, actual]);
    let chart = chart()
        .column("the whole tree", &table, "n", actual)
        .column("estimate after one solution", &table, "n", estimate);
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn against_equation(_: &Lab) -> Result<Reproduction> {
    let (actual, formula) = (LEX_COLUMNS[2], "equation_1_nodes");
    let row = |n| {
        let breadth = 10f64.powf(stone::log10_middle_breadth(n)).round() as u64;
        Ok(row!["n" => n, actual => searches::full(n, LEX, ())?, formula => breadth])
    };
    let table = (1..=LAST).map(row).collect::<Result<Table>>()?;
    let table = table.beside("stone-table-1", &["n"])?;
    let is_below = table.points(formula, actual).iter().all(|(f, a)| f < a);
    let finding = Finding::new()
        .exact(&table, &[actual])
        .expect("Equation 1 lies strictly below the tree's size.", is_below)
        .note("For odd n, equation 1 is taken as the product n(n − 2)(n − 4)… that it comes from.");
    let chart = chart()
        .column("the whole tree", &table, "n", actual)
        .column("equation 1", &table, "n", formula);
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn projected(lab: &Lab) -> Result<Reproduction> {
    let column = MIN_COLUMNS[1];
    let table = Terse::table(lab, LAST_MIN, &[column])?.beside("stone-fig-10", &["n"])?;
    let log10 = |n: u32, column| Some(table.find("n", n)?.number(column)?.log10());
    let trend = log10(92, column)
        .zip(log10(94, column))
        .map(|(a, b)| a.midpoint(b).round());
    let finding = judge_min(Finding::new(), &table, &[column])
        .expect(
            "The printed power at n = 93 is the one midway between ours at 92 and 94.",
            trend.is_some() && trend == log10(93, "published_min_estimate_10_nodes").map(f64::round),
        )
        .note("The printed value at 93 follows the curve's trend, and the estimate itself dips there.");
    let chart = chart().column("estimate after ten solutions", &table, "n", column);
    Ok(Reproduction::new(table, finding).showing(chart))
}
