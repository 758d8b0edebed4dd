//! Shows that no agreement is empty: the rule behind each one rejects a plausibly wrong result.

mod neighbours;
mod wrong;

use std::collections::BTreeSet;

use super::finding::Part;
use super::judged::Judged;
use super::stored;
use super::table::{Row, Table};
use super::verdict::{Basis, Mark};
use wrong::Wrong::{self, *};

const FC_MRV_IN_OTHER_UNITS: Wrong =
    Mapped("mean_seconds", |row, seconds| match row.text("algorithm") {
        "fc-mrv" => seconds / 1000.0,
        _ => seconds,
    });

/// The start of an id, the start of a part's subject, and a result that its rule must reject.
/// Parts that compare a column of values need no line: each of their columns is spoilt in turn.
#[rustfmt::skip]
const WRONG_RESULTS: &[(&str, &str, Wrong)] = &[
    ("stone-fig-1", "Each queen takes", Scaled("lex_branching_factor", 0.75)),
    ("stone-fig-1", "MIN's tree", Swapped("lex_branching_factor", "min_branching_factor")),
    ("stone-fig-3", "The most work", Shifted("backtracks")),
    ("stone-fig-4", "Equation 1", Scaled("equation_1_nodes", 2.0)),
    ("stone-fig-5", "The trend", Mapped("lex_1_backtracks", |row, _| libm::pow(row.value("n"), 4.0))),
    ("stone-fig-6", "The rate is high", Mapped("relative_rate", |_, rate| 1.0 / rate)),
    ("stone-fig-6", "It is a few times less", Scaled("relative_rate", 1.25)),
    ("stone-fig-8", "The trend", Mapped("min_1_backtracks", |row, it| it * row.value("n"))),
    ("stone-fig-10", "It grows", Mapped("min_estimate_10_nodes", |row, _| libm::exp2(row.value("n")) * row.value("n"))),
    ("stone-odd-trick", "It does so", Scaled("gain", 0.5)),
    ("stone-density-peak", "", Swapped("first_third_solutions", "middle_third_solutions")),
    ("stone-early-cutoff", "", Mapped("gain", |_, gain| 1.0 / gain)),
    ("stone-three-orders", "", Scaled("gain", 0.1)),
    ("stone-full-search", "", Mapped("gain", |row, gain| gain * row.value("n"))),
    ("sosic-fig-2", "", Mapped("depth", |_, depth| depth + 1.0)),
    ("sosic-fig-", "The formula follows", Shifted("counted_from_assumptions")),
    ("sosic-table-1", "", Mapped("permutations", |_, it| 100.0 + 2.0 * (it - 100.0))),
    ("sosic-table-2", "", Mapped("mean_placed_queens", |row, it| 3.0 * it - 2.0 * row.value("n"))),
    ("sosic-table-3", "The steps", Mapped("steps", |row, it| it * libm::pow(row.value("n"), 0.2))),
    ("sosic-every-size", "", Scaled("solved_first_time", 0.95)),
    ("sosic-constant-work", "The blind", Mapped("mean_blind_queens", |row, it| it * libm::pow(row.value("n"), 0.2))),
    ("sosic-constant-work", "So do", Mapped("mean_final_steps", |row, it| it * libm::pow(row.value("n"), 0.2))),
    ("sauerwine-branching-fig", "Every model", Swapped("branching_factor", "rook_model")),
    ("sauerwine-slope", "", Scaled("change", 0.95)),
    ("sauerwine-rising-counts", "", Shifted("solutions")),
    ("sauerwine-totient", "", Shifted("totient")),
    ("pantourakis-table-1", "QS2 is faster than min", Renamed("algorithm", "qs2", "min-conflicts")),
    ("pantourakis-table-1", "QS2 is faster than FC", FC_MRV_IN_OTHER_UNITS),
    ("pantourakis-table-1", "Min-conflicts", FC_MRV_IN_OTHER_UNITS),
    ("pantourakis-fig-1", "QS2 is faster than min", Renamed("algorithm", "qs2", "min-conflicts")),
    ("pantourakis-fig-1", "QS2 is faster than FC", FC_MRV_IN_OTHER_UNITS),
    ("pantourakis-fig-1", "Min-conflicts", FC_MRV_IN_OTHER_UNITS),
    ("pantourakis-table-2", "Min-conflicts", Scaled("mean_operations", 0.8)),
    ("pantourakis-growth", "FC-MRV", Swapped("fc_mrv_operations", "min_conflicts_operations")),
    ("pantourakis-growth", "Min-conflicts", Swapped("fc_mrv_operations", "min_conflicts_operations")),
    ("pantourakis-growth", "QS2", Swapped("fc_mrv_operations", "qs2_operations")),
    ("pantourakis-local", "Min-conflicts takes", Swapped("fc_mrv_operations", "min_conflicts_operations")),
    ("pantourakis-local", "QS2 takes", Swapped("fc_mrv_operations", "qs2_operations")),
    ("pantourakis-local", "Min-conflicts as", Swapped("fc_mrv_seconds", "min_conflicts_seconds")),
    ("pantourakis-local", "QS2 is", Swapped("fc_mrv_seconds", "qs2_seconds")),
    ("pantourakis-qs2-when-small", "", Swapped("qs2_operations", "min_conflicts_operations")),
    ("pantourakis-qs2-when-large", "QS2 takes", Swapped("qs2_operations", "min_conflicts_operations")),
    ("pantourakis-qs2-when-large", "QS2 is", Swapped("min_conflicts_seconds", "min_conflicts_without_scans_seconds")),
    ("abramson-fig-1", "", Mapped("column", |row, it| if row.value("row") == 2.0 { it % 35.0 + 4.0 } else { it })),
    ("abramson-fig-2", "", Mapped("column", |row, it| it - 2.0 * f64::from(row.value("walk") == 5.0))),
    ("abramson-fig-3", "", Shifted("columns_from_0")),
    ("abramson-fig-4", "", Shifted("column")),
    ("abramson-appendix-2", "", Renamed("columns", "2 4 1 3", "2 4 3 1")),
    ("abramson-polya", "", Shifted("solutions")),
    ("abramson-first-irregular-size", "", Shifted("irregular_solutions")),
    ("abramson-corollary-1", "", Mapped("solutions_built", |row, it| it - row.value("n"))),
    ("abramson-ordered-splits", "", Mapped("solutions", |row, _| row.value("i"))),
    ("abramson-", "The boards are solutions", Mapped("solutions", |_, count| count - 1.0)),
];

/// Whether fewer of `part`'s comparisons agree when `table` is judged, and more differ.
fn rejects(judged: &Judged, part: &Part, table: &Table) -> bool {
    let finding = (judged.entry.judge)(table).unwrap();
    let same = finding.parts.iter().find(|it| it.subject == part.subject);
    let (before, after) = (part.tally(), same.unwrap().tally());
    after.agreeing < before.agreeing && after.differing > before.differing
}

/// `table` with wrong values in a column that is compared with the paper's.
fn spoilt(table: &Table, column: &'static str, basis: Basis) -> Table {
    let is_number = table.rows().iter().any(|row| row.number(column).is_some());
    let is_whole = |row: &Row| !row.text(column).contains(['.', 'e']);
    match basis {
        Basis::Sampling => Scaled(column, 1.5).apply(table),
        _ if !is_number || table.rows().iter().any(|it| it.text(column).contains(' ')) => {
            Reversed(column).apply(table)
        }
        _ if table.rows().iter().all(is_whole) => Mapped(column, |_, it| it + 1.0).apply(table),
        _ => Scaled(column, 1.25).apply(table),
    }
}

#[test]
fn every_part_that_agrees_rejects_a_wrong_result() {
    let (mut toothless, mut used) = (Vec::new(), BTreeSet::new());
    for judged in &stored::load(&stored::folder()).unwrap() {
        let (id, table) = (judged.entry.id, &judged.table);
        for part in judged
            .finding
            .parts
            .iter()
            .filter(|it| it.tally().agreeing > 0)
        {
            let agreeing = part.comparisons.iter().filter(|it| it.mark == Mark::Agrees);
            let cells = agreeing
                .filter_map(|it| it.cell)
                .filter(|_| part.basis != Basis::Statement);
            let columns: BTreeSet<&str> = cells.map(|(_, column)| column).collect();
            let mut tables: Vec<Table> = columns
                .iter()
                .map(|it| spoilt(table, it, part.basis))
                .collect();
            for (line, (start, subject, wrong)) in WRONG_RESULTS.iter().enumerate() {
                if id.starts_with(start) && part.subject.starts_with(subject) {
                    tables.push(wrong.apply(table));
                    used.insert(line);
                }
            }
            if tables.is_empty() || !tables.iter().all(|wrong| rejects(judged, part, wrong)) {
                toothless.push((id, part.subject.clone()));
            }
        }
    }
    assert!(toothless.is_empty(), "{toothless:#?}");
    assert_eq!(used.len(), WRONG_RESULTS.len(), "a line is for no part");
}
