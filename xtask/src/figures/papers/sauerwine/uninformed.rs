//! The tables of breadth-first and depth-first search.

use queens_backtrack::{Problem, Stats, Strategy, breadth_first};
use queens_stats::models::sauerwine;

use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const NODE_COLUMNS: [&str; 2] = ["expanded_nodes", "generated_nodes"];
const NO_VERDICT: &str = "Seconds and bytes have no verdict. The paper's measure a Lisp system, \
                          and our bytes are the search's working state at its peak.";

fn costs(n: u32, stats: Stats, seconds: f64) -> Row {
    row![
        "n" => n,
        NODE_COLUMNS[0] => stats.expanded,
        NODE_COLUMNS[1] => stats.generated,
        "seconds" => seconds,
        "bytes" => stats.peak_bytes,
    ]
}

pub(super) fn breadth_first_table(_: &Lab) -> Result<Reproduction> {
    let row = |n| {
        let problem = Problem::empty(n)?;
        let (report, seconds) =
            lab::timed(|| breadth_first(&problem, u64::MAX, &Limits::none(), ()));
        let (first, _) = searches::terse(n, Strategy::Lexicographic, ())?;
        anyhow::ensure!(
            report.outcome.found() == first,
            "the searches disagree at {n}"
        );
        Ok(costs(n, report.stats, seconds))
    };
    let table = (1..=13).map(row).collect::<Result<Table>>()?;
    let table = table.beside("sauerwine-bfs", &["n"])?;
    let finding = Finding::new().exact(&table, &NODE_COLUMNS).note(NO_VERDICT);
    Ok(Reproduction::new(table, finding))
}

pub(super) fn depth_first_table(lab: &Lab) -> Result<Reproduction> {
    let row = |n| {
        let (searched, seconds) = lab::timed(|| searches::terse(n, Strategy::Lexicographic, ()));
        let solutions = (n <= lab.pick(18, 16))
            .then(|| queens_count::count(n))
            .transpose()?;
        let counts = row!["solutions" => solutions, "totient" => sauerwine::totient(n)];
        Ok(costs(n, searched?.1, seconds).and(counts))
    };
    let table = (1..=25).map(row).collect::<Result<Table>>()?;
    let table = table.beside("sauerwine-dfs", &["n"])?;
    let finding = Finding::new()
        .exact(&table, &NODE_COLUMNS)
        .exact(&table, &["solutions", "totient"])
        .note(NO_VERDICT);
    Ok(Reproduction::new(table, finding))
}

pub(super) fn first_solutions(_: &Lab) -> Result<Reproduction> {
    let row = |n| {
        let (board, _) = searches::terse(n, Strategy::Lexicographic, ())?;
        Ok(row!["n" => n, "columns" => board.map_or("none".into(), |board| board.to_string())])
    };
    let table = (1..=25).map(row).collect::<Result<Table>>()?;
    let table = table.beside("sauerwine-first-solutions", &["n"])?;
    let finding = Finding::new().exact(&table, &["columns"]);
    Ok(Reproduction::new(table, finding))
}
