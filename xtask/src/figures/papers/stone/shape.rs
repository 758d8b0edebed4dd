//! Where in the tree and on the board the work lies: Fig. 1, 2, 3 and 6.

use queens_backtrack::Strategy;
use queens_stats::models::stone;
use queens_stats::{Density, Level, Profile, Sighting};

use super::{LEX, MIN};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const DEPTH: Axis = Axis::linear("depth (queens placed)");
/// About how many solutions make one point of Fig. 6.
const BIN: usize = 50;

/// Each level of the search for the first solution of 29 queens.
fn levels(strategy: Strategy) -> Result<Vec<Level>> {
    let mut profile = Profile::new();
    searches::terse(29, strategy, &mut profile)?;
    Ok(profile.levels().to_vec())
}

fn judge_depth(finding: Finding, what: &str, depth: Option<usize>) -> Result<Finding> {
    let [printed] = Prose::load("stone-contraction-depth")?.numbers()?;
    let depth = depth.context("the search has no such depth")?;
    let rule = format!("{what} is the printed {printed} when the root counts as 1.");
    Ok(finding
        .rule(Verdict::Close, rule, depth as f64 + 1.0 == printed)
        .note(format!(
            "{what} is {depth} when depth is the queens placed, as it is for the paper's factor at \
         depth 1. Its {printed} fits the levels of its Section 4, where the root is level 1."
        )))
}

pub(super) fn branching(_: &Lab) -> Result<Reproduction> {
    let (lex, min) = (levels(LEX)?, levels(MIN)?);
    let row = |depth: usize| {
        row![
            "depth" => depth,
            "lex_branching_factor" => lex[depth].branching_factor(),
            "min_branching_factor" => min[depth].branching_factor(),
        ]
    };
    let table = (0..29)
        .map(row)
        .collect::<Table>()
        .beside("stone-fig-1", &["depth"])?;
    let narrowing = lex.iter().position(|level| level.branching_factor() < 1.0);
    let finding = Finding::new().exact(&table, &["lex_branching_factor"]);
    let finding = judge_depth(finding, "The first depth with a factor below 1", narrowing)?;
    let chart = Chart::new(DEPTH, Axis::linear("mean branching factor"))
        .guide("a factor of 1", vec![(0.0, 1.0), (28.0, 1.0)])
        .column("LEX", &table, "depth", "lex_branching_factor")
        .column("MIN", &table, "depth", "min_branching_factor");
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn backtracks(_: &Lab) -> Result<Reproduction> {
    let levels = levels(LEX)?;
    let row = |depth: usize| row!["depth" => depth, "backtracks" => levels[depth].backtracks];
    let table: Table = (1..29).map(row).collect();
    let busiest = (0..29).max_by_key(|&depth| levels[depth].backtracks);
    let finding = judge_depth(
        Finding::new(),
        "The depth with the most backtracks",
        busiest,
    )?;
    let chart = Chart::new(DEPTH, Axis::linear("backtracks"));
    let chart = chart.column("LEX, first solution", &table, "depth", "backtracks");
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn diagonal_attacks(_: &Lab) -> Result<Reproduction> {
    let attacks = |square| stone::diagonal_attacks(8, square).unwrap_or_default();
    let table: Table = squares(8)
        .map(|s| at(s).with("attacked_squares", attacks(s)))
        .collect();
    let table = table.beside("stone-fig-2", &["row", "column"])?;
    let finding = Finding::new().exact(&table, &["attacked_squares"]);
    let is_misprinted = |(_, row): &(Square, &Row)| {
        row.number("published_attacked_squares") != row.number("attacked_squares")
    };
    let misprinted = squares(8).zip(table.rows()).filter(is_misprinted);
    let mut board = Diagram::new(8, "The paper prints other numbers on the orange squares.")
        .labels(squares(8).map(|square| (square, attacks(square).to_string())))
        .tint(1, misprinted.map(|(square, _)| square));
    for ring in 0..4 {
        board = board.frames(8 - 2 * ring, [Square::new(ring, ring)]);
    }
    Ok(Reproduction::new(table, finding).showing(board))
}

pub(super) fn solution_rate(_: &Lab) -> Result<Reproduction> {
    let mut density = Density::new();
    searches::full(12, LEX, &mut density)?;
    let row = |(number, sighting): (u32, &Sighting)| {
        let rate = density.relative_rate(&[*sighting]);
        row![
            "solution" => number,
            "first_queen_column" => sighting.first_queen.map(|queen| queen.column + 1),
            "backtracks_since_last" => sighting.gap,
            "relative_rate" => rate.is_finite().then_some(rate),
        ]
    };
    let table: Table = (1..).zip(density.sightings()).map(row).collect();

    let (mut binned, mut steps, mut rates, mut before) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for column in density
        .sightings()
        .chunk_by(|a, b| a.first_queen == b.first_queen)
    {
        let rate = density.relative_rate(column);
        steps.extend([before, before + column.len()].map(|x| (x as f64, rate)));
        rates.push(rate);
        for bin in column.chunks(column.len().div_ceil(column.len() / BIN)) {
            binned.push(((before + bin.len() / 2) as f64, density.relative_rate(bin)));
            before += bin.len();
        }
    }
    let top = summary(binned.iter().map(|point| point.1)).max;
    let mut chart = Chart::new(
        Axis::linear("solution"),
        Axis::linear("relative solution rate"),
    );
    for &(x, _) in steps.iter().step_by(2).skip(1) {
        chart = chart.guide("", vec![(x, 0.0), (x, top)]);
    }
    let chart = chart
        .line("about 50 solutions at a time", binned)
        .line("all with the same first queen", steps);

    let (left, centre, right) = (rates[0], rates[5].max(rates[6]), rates[11]);
    let finding = Finding::new()
        .expect(
            "The rate is above 1 with the first queen at the centre, and below 1 at both ends.",
            centre > 1.0 && left.max(right) < 1.0,
        )
        .note(format!(
            "The paper's \"a few times\" above and below the average holds for the peaks and dips. \
             Over all the solutions under one first queen, the rate is {centre:.2} at the centre \
             and {left:.2} in the corner."
        ));
    Ok(Reproduction::new(table, finding).showing(chart))
}
