//! The branching factor: measured, modelled and fitted.

use queens_backtrack::Strategy;
use queens_stats::models::sauerwine;

use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;
use crate::figures::plot::Tree;

/// The effective branching factor for each n from 1 to 13.
pub(super) struct Measured(pub(super) Vec<f64>);

impl Experiment for Measured {
    fn run(_: &Lab) -> Result<Self> {
        let factor = |n| {
            let nodes = searches::full(n, Strategy::Lexicographic, ())?;
            sauerwine::effective_branching_factor(n, nodes).context("the tree has no depth")
        };
        (1..=13).map(factor).collect::<Result<_>>().map(Self)
    }
}

pub(super) fn tree(_: &Lab) -> Result<Reproduction> {
    let nodes = searches::nodes(4)?;
    let table: Table = nodes.iter().map(searches::Node::cells).collect();
    let table = table.beside("sauerwine-tree", &["columns"])?;
    let finding = Finding::new().exact(&table, &["children"]);
    let labelled = nodes
        .into_iter()
        .map(|node| (node.queens, node.children.to_string()));
    Ok(Reproduction::new(table, finding).showing(Tree {
        n: 4,
        nodes: labelled.collect(),
        caption: "Each node's number of children stands beside it.",
    }))
}

pub(super) fn table(lab: &Lab) -> Result<Reproduction> {
    let measured = lab.shared::<Measured>()?;
    let factor = |n: u32| measured.0.get((n as usize).checked_sub(1)?).copied();
    let line = lab::fit((1..).map(f64::from).zip(measured.0.iter().copied()))?;
    let [intercept, slope] = [line.intercept, line.slope].map(|c| (c * 1e4).round() / 1e4);
    let row = |n: u32| {
        row![
            "n" => n,
            "branching_factor" => factor(n),
            "change" => factor(n).zip(factor(n - 1)).map(|(this, last)| this - last),
            "rook_model" => sauerwine::rook_model(n),
            "rook_king_model" => sauerwine::rook_king_model(n),
            "probabilistic_model" => sauerwine::probabilistic_model(n),
            "regression" => line.at(n.into()),
            "rounded_regression" => intercept + slope * f64::from(n),
        ]
    };
    let table = (1..=15)
        .map(row)
        .collect::<Table>()
        .beside("sauerwine-branching", &["n"])?;
    let models = ["rook_model", "rook_king_model", "probabilistic_model"];
    let finding = Finding::new()
        .exact(
            &table,
            &["branching_factor", "change", "rounded_regression"],
        )
        .exact(&table, &models)
        .note(format!(
            "The paper's regression column follows from the coefficients rounded to four \
             decimals: {intercept} + {slope}n."
        ));
    Ok(Reproduction::new(table, finding))
}

pub(super) fn graph(lab: &Lab) -> Result<Reproduction> {
    let made = table(lab)?;
    let chart = Chart::new(
        Axis::linear(QUEENS),
        Axis::linear("effective branching factor"),
    )
    .column("measured", &made.table, "n", "branching_factor")
    .dashed(
        "its linear regression",
        made.table.points("n", "regression"),
    )
    .column("rook model", &made.table, "n", "rook_model")
    .column(
        "probabilistic model",
        &made.table,
        "n",
        "probabilistic_model",
    )
    .column("rook-king model", &made.table, "n", "rook_king_model");
    Ok(made.showing(chart))
}
