//! Searches for one and for ten solutions, which feed most of the paper's figures.

use queens_backtrack::{DepthFirst, Problem, Strategy};
use queens_stats::StoneEstimator;
use rayon::prelude::*;

use super::{LEX, MIN};
use crate::figures::papers::prelude::*;

/// The sizes of Table 2 start here, since smaller boards have fewer than ten solutions.
const FIRST: u32 = 7;
pub(super) const LAST_LEX: u32 = 29;
pub(super) const LAST_MIN: u32 = 96;
/// No search comes near this cap. One that reached it would end the run with an error.
const NODE_CAP: u64 = 100_000_000;

pub(super) const LEX_1: Quantity = Quantity::new("lex_1_backtracks", "LEX, one solution");
pub(super) const LEX_10: Quantity = Quantity::new("lex_10_backtracks", "LEX, ten solutions");
pub(super) const MIN_1: Quantity = Quantity::new("min_1_backtracks", "MIN, one solution");
pub(super) const MIN_10: Quantity = Quantity::new("min_10_backtracks", "MIN, ten solutions");
pub(super) const LEX_ESTIMATES: [Quantity; 2] = [
    Quantity::new("lex_estimate_1_nodes", "LEX, estimate after one solution"),
    Quantity::new("lex_estimate_10_nodes", "LEX, estimate after ten"),
];
pub(super) const MIN_ESTIMATES: [Quantity; 2] = [
    Quantity::new("min_estimate_1_nodes", "MIN, estimate after one solution"),
    Quantity::new("min_estimate_10_nodes", "MIN, estimate after ten"),
];

pub(super) const TIES: &str = "The paper gives no rule for MIN's ties, so ours is inferred from \
    its \
    counts: keep the free rows in an array, swap the first with the fewest choices to the front, \
    and take the last two rows as they stand.";

/// By n, each search's backtracks per solution and estimated tree, after one and ten solutions.
pub(super) struct Terse(Table);

impl Experiment for Terse {
    fn run(_: &Lab) -> Result<Self> {
        let row = |n| {
            let lex = (n <= LAST_LEX).then(|| search(n, "lex", LEX)).transpose()?;
            Ok(row!["n" => n]
                .and(search(n, "min", MIN)?)
                .and(lex.unwrap_or_default()))
        };
        let rows: Result<Vec<Row>> = (FIRST..=LAST_MIN).into_par_iter().map(row).collect();
        Ok(Self(rows?.into_iter().collect()))
    }
}

impl Terse {
    /// The `quantities` for every n up to `last`.
    pub(super) fn table(lab: &Lab, last: u32, quantities: &[Quantity]) -> Result<Table> {
        let columns: &Vec<&str> = &quantities.iter().map(|it| it.column).collect();
        let all = &lab.shared::<Self>()?.0;
        let rows = all.rows().iter().take((last - FIRST + 1) as usize);
        Ok(rows
            .map(|row| row.select(&["n"]).and(row.select(columns)))
            .collect())
    }
}

fn search(n: u32, name: &str, strategy: Strategy) -> Result<Row> {
    let problem = Problem::empty(n)?;
    let mut search = DepthFirst::new(&problem, strategy)
        .with_observer(StoneEstimator::new())
        .with_limits(&Limits::none().with_nodes(NODE_CAP));
    let mut cells = Row::default();
    for found in 1..=10u32 {
        verified(search.next_solution())?;
        let backtracks = search.stats().backtracks;
        let column = format!("{name}_{found}_backtracks");
        cells = match found {
            1 => cells.with(&column, backtracks),
            10 => cells.with(&column, backtracks as f64 / 10.0),
            _ => continue,
        };
        let estimate = libm::pow(10.0, search.observer().log10_nodes());
        cells = cells.with(&format!("{name}_estimate_{found}_nodes"), estimate);
    }
    Ok(cells)
}
