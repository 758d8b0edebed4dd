//! Backtracks per solution: Fig. 5, 7 and 8, and Table 2.

use super::LEX;
use super::terse::{LAST_LEX, LAST_MIN, Terse, judge_min};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const LEX_COLUMNS: [&str; 2] = ["lex_1_backtracks", "lex_10_backtracks"];
const MIN_COLUMNS: [&str; 2] = ["min_1_backtracks", "min_10_backtracks"];

fn chart() -> Chart {
    Chart::new(Axis::linear(QUEENS), Axis::log("backtracks per solution"))
}

pub(super) fn table(lab: &Lab) -> Result<Reproduction> {
    let table = Terse::table(lab, LAST_LEX, &[MIN_COLUMNS, LEX_COLUMNS].concat())?;
    let table = table.beside("stone-table-2", &["n"])?;
    let finding = judge_min(
        Finding::new().exact(&table, &LEX_COLUMNS),
        &table,
        &MIN_COLUMNS,
    );
    Ok(Reproduction::new(table, finding))
}

pub(super) fn lexicographic(_: &Lab) -> Result<Reproduction> {
    let column = LEX_COLUMNS[0];
    let row = |n| Ok(row!["n" => n, column => searches::terse(n, LEX, ())?.1.backtracks]);
    let table = (4..=LAST_LEX).map(row).collect::<Result<Table>>()?;
    let table = table.beside("stone-table-2", &["n"])?;
    let finding = Finding::new().exact(&table, &[column]);
    let chart = chart().column("LEX, one solution", &table, "n", column);
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn compared(lab: &Lab) -> Result<Reproduction> {
    let made = table(lab)?;
    let chart = chart()
        .column("LEX, one solution", &made.table, "n", LEX_COLUMNS[0])
        .column("LEX, ten solutions", &made.table, "n", LEX_COLUMNS[1])
        .column("MIN, one solution", &made.table, "n", MIN_COLUMNS[0])
        .column("MIN, ten solutions", &made.table, "n", MIN_COLUMNS[1]);
    Ok(made.showing(chart))
}

pub(super) fn most_constrained(lab: &Lab) -> Result<Reproduction> {
    let table = Terse::table(lab, LAST_MIN, &MIN_COLUMNS)?.beside("stone-table-2", &["n"])?;
    let finding = judge_min(Finding::new(), &table, &MIN_COLUMNS);
    let chart = chart()
        .column("MIN, one solution", &table, "n", MIN_COLUMNS[0])
        .column("MIN, ten solutions", &table, "n", MIN_COLUMNS[1]);
    Ok(Reproduction::new(table, finding).showing(chart))
}
