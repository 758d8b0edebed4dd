//! The report's three measures, each as a table and as a figure.

use std::f64::consts::SQRT_2;

use super::tries::{Algorithm, Batch, Batches, NODE_CAP, Try};
use crate::figures::growth::Growth;
use crate::figures::papers::prelude::*;

/// Power laws are fitted from here on, where the cost of finishing no longer hides the growth.
const FIT_FROM: f64 = 1000.0;
/// The sizes at which the report's QS2 has more operations than sampling error allows.
const QS2_OUTLIERS: [&str; 3] = ["800", "2000", "3000"];

/// `mean_{unit}` beside the printed mean, and what else is known of each batch.
fn means(lab: &Lab, unit: &str, measure: fn(&Try) -> f64) -> Result<Table> {
    let row = |batch: &Batch| {
        let values = summary(batch.tries.iter().map(measure));
        let cells = row![
            "algorithm" => batch.algorithm.facts().0,
            "n" => batch.n,
            format!("mean_{unit}") => values.mean,
            format!("mean_{unit}_sigma") => SQRT_2 * values.standard_error(),
            format!("median_{unit}") => values.median,
            "restarts" => batch.tries.iter().map(|t| t.attempts - 1).sum::<u64>(),
            "capped_runs" => batch.tries.iter().filter(|t| t.is_capped).count(),
        ];
        cells.and(batch.seeds.cells())
    };
    let table: Table = lab.shared::<Batches>()?.0.iter().map(row).collect();
    table.beside("pantourakis", &["algorithm", "n"])
}

fn with_cap(finding: Finding) -> Finding {
    finding.note(format!(
        "From n = 60 a single try can decide FC-MRV's mean, so agreement there says little. A try \
         is stopped at {NODE_CAP} nodes, and where capped_runs is not 0 the mean is a lower bound."
    ))
}

pub(super) fn time_table(lab: &Lab) -> Result<Reproduction> {
    let table = means(lab, "seconds", |t| t.seconds)?;
    let mut finding = Finding::new();
    let growths = [
        Growth::SameExponential,
        Growth::NoHigherPower,
        Growth::NoHigherPower,
    ];
    for (algorithm, growth) in Algorithm::ALL.into_iter().zip(growths) {
        let what = format!("The time of {}", algorithm.facts().1);
        finding = finding.growth(
            lab.scale(),
            growth,
            &what,
            &fitted_rows(&table, algorithm),
            "mean_seconds",
        )?;
    }
    let finding = finding.note(
        "Our min-conflicts makes the same random choices as the report's, but draws them where the \
         report scans the board. So it is far from quadratic, and does not lose to QS2 as the report's does. \
         The report's QS2 times grow faster than its own operations, and ours follow the operations.",
    );
    Ok(Reproduction::new(table, with_cap(finding)))
}

pub(super) fn operations_table(lab: &Lab) -> Result<Reproduction> {
    let (table, column) = (
        means(lab, "operations", |t| t.operations)?,
        "mean_operations",
    );
    let is_outlier =
        |row: &Row| row.text("algorithm") == "qs2" && QS2_OUTLIERS.contains(&row.text("n"));
    // A stuck attempt spends its 32n steps in passes over as few as two queens, at n a pass.
    let is_one_stuck_attempt = |row: &Row, _: &str, printed: &str| {
        let excess = printed
            .parse::<f64>()
            .ok()
            .zip(row.number(column))
            .map(|(theirs, ours)| theirs - ours);
        (excess.zip(row.number("n")))
            .is_some_and(|(excess, n)| (0.0..=16.0 * n * n / 100.0).contains(&excess))
    };
    let rule =
        "above ours by no more than one stuck attempt in 100 tries would add (QS2's outliers)";
    let finding = Finding::new()
        .sampling(&table.filter(|row| !is_outlier(row)), &[column])
        .cells(Verdict::Close, &table.filter(is_outlier), &[column], rule, is_one_stuck_attempt)
        .note(format!(
            "At n = {} the report's QS2 is above ours by more than sampling error, and out of line \
             with its own neighbouring sizes and its own times. The likely cause is one attempt that \
             was stuck until maxSteps. The report prints neither maxSteps nor C1: we use 32n and 0.45 \
             for QS2, and 5n for min-conflicts.",
            QS2_OUTLIERS.join(", ")
        ));
    Ok(Reproduction::new(table, with_cap(finding)))
}

pub(super) fn memory_table(lab: &Lab) -> Result<Reproduction> {
    let (table, columns) = (
        means(lab, "memory_units", |t| t.memory_units)?,
        ["mean_memory_units"],
    );
    let finding = Finding::new()
        .exact(
            &table.filter(|row| row.text("algorithm") != "fc-mrv"),
            &columns,
        )
        .sampling(&Algorithm::FcMrv.rows_of(&table), &columns);
    Ok(Reproduction::new(table, with_cap(finding)))
}

pub(super) fn time_figure(lab: &Lab) -> Result<Reproduction> {
    plotted(time_table(lab)?, "seconds", "mean seconds")
}

pub(super) fn operations_figure(lab: &Lab) -> Result<Reproduction> {
    plotted(operations_table(lab)?, "operations", "mean operations")
}

pub(super) fn memory_figure(lab: &Lab) -> Result<Reproduction> {
    plotted(memory_table(lab)?, "memory_units", "mean memory units")
}

/// The rows to which an algorithm's curve is fitted.
fn fitted_rows(table: &Table, algorithm: Algorithm) -> Table {
    let is_large = |row: &Row| row.number("n") >= Some(FIT_FROM);
    (algorithm.rows_of(table)).filter(|row| algorithm == Algorithm::FcMrv || is_large(row))
}

/// Plots a table, and adds the fitted reference curves to it.
fn plotted(mut made: Reproduction, unit: &str, title: &'static str) -> Result<Reproduction> {
    let column = format!("mean_{unit}");
    let mut chart = Chart::new(Axis::log(QUEENS), Axis::log(title));
    let mut curves = Vec::new();
    for algorithm in Algorithm::ALL {
        let (rows, (name, label, _)) = (algorithm.rows_of(&made.table), algorithm.facts());
        let points = fitted_rows(&made.table, algorithm).points("n", &column);
        let (formula, curve): (String, Vec<(f64, f64)>) = if algorithm == Algorithm::FcMrv {
            let fit = lab::exponential_fit(&points)?;
            let curve = points.iter().map(|&(n, _)| (n, fit.at(n).exp()));
            (format!("{:.3}ⁿ", fit.slope.exp()), curve.collect())
        } else {
            let fit = lab::power_fit(&points)?;
            let curve = points.iter().map(|&(n, _)| (n, fit.at(n.ln()).exp()));
            (format!("n to the power {:.2}", fit.slope), curve.collect())
        };
        curves.extend(curve.iter().map(|&(n, value)| (name, n, value)));
        chart = chart
            .column(label, &rows, "n", &column)
            .dashed(&format!("fit: {formula}"), curve);
    }
    made.table.add(
        &format!("fitted_{unit}"),
        &format!("median_{unit}"),
        |row| {
            let is_here = |point: &&(&str, f64, f64)| {
                point.0 == row.text("algorithm") && Some(point.1) == row.number("n")
            };
            curves.iter().find(is_here).map(|point| point.2)
        },
    );
    let capped = made.table.filter(|row| row.text("capped_runs") != "0");
    let chart = chart.capped("lower bound: a try was capped", capped.points("n", &column));
    Ok(made.showing(chart))
}
