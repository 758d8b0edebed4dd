//! The steps of the two phases, predicted and measured: Fig. 10 and 12.

use std::f64::consts::SQRT_2;

use queens_local::SosicGu;
use queens_stats::models::sosic_gu;

use super::runs::{FirstAttempt, solve};
use crate::figures::papers::prelude::*;
use crate::figures::verdict::SIGMAS;

const N: u32 = 100_000;

pub(super) fn initial(lab: &Lab) -> Result<Reproduction> {
    let seeds = Seeds::new(N, lab.pick(100, 10));
    let runs = seeds.map(|seed| {
        let mut first = FirstAttempt::default();
        solve(SosicGu::new(), N, seed, &mut first)?;
        // The last few queens are never placed, so x = 1 stands for the last one that is.
        let draws = &first.draws_by_queen;
        let at_tenth = |tenth: usize| draws[(tenth * N as usize / 10).min(draws.len()) - 1];
        Ok((1..=10)
            .map(|tenth| f64::from(at_tenth(tenth)) / f64::from(N))
            .collect::<Vec<f64>>())
    })?;
    let row = |hundredth: u32| {
        let x = f64::from(hundredth) / 100.0;
        let predicted = row!["x" => x, "predicted_steps_per_n" => sosic_gu::initial_steps(x)];
        if hundredth == 0 || !hundredth.is_multiple_of(10) {
            return predicted;
        }
        let measured = summary(runs.iter().map(|run| run[hundredth as usize / 10 - 1]));
        predicted
            .with("measured_steps_per_n", measured.mean)
            .and(seeds.cells())
    };
    let table: Table = (0..=100).step_by(2).map(row).collect();
    let pairs = table.points("predicted_steps_per_n", "measured_steps_per_n");
    let gap = summary(
        pairs
            .iter()
            .map(|(model, measured)| (measured / model - 1.0).abs()),
    )
    .max;
    let finding = Finding::new()
        .expect("Every measurement is within 5% of the model.", gap <= 0.05)
        .note(format!("The largest gap is {:.1}%.", 100.0 * gap));
    let chart = Chart::new(
        Axis::linear("share of the queens placed, x"),
        Axis::linear("steps over n"),
    )
    .line(
        "predicted, f(x)",
        table.points("x", "predicted_steps_per_n"),
    )
    .dots("measured", table.points("x", "measured_steps_per_n"));
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn last(lab: &Lab) -> Result<Reproduction> {
    let (predicted, column) = (sosic_gu::swap_attempts(), "measured_tries_per_swap");
    let row = |tail: u32| {
        let (search, seeds) = (
            SosicGu::new().with_tail(tail),
            Seeds::new(tail, lab.pick(100, 20)),
        );
        let runs = seeds.map(|seed| Ok(solve(search, N, seed, &mut ())?.stats))?;
        let tries = summary(
            runs.iter()
                .map(|run| run.final_steps as f64 / run.swaps as f64),
        );
        let cells = row![
            "blind_queens" => tail,
            "mean_swaps" => summary(runs.iter().map(|run| run.swaps as f64)).mean,
            "predicted_tries_per_swap" => predicted,
            column => tries.mean,
            "standard_error" => tries.standard_error(),
        ];
        Ok(cells.and(seeds.cells()))
    };
    let tails = [100, 250].into_iter().chain((500..=5000).step_by(500));
    let table = tails
        .step_by(lab.pick(1, 11))
        .map(row)
        .collect::<Result<Table>>()?;
    let [low, high] = Prose::load("sosic-swap-range")?.numbers()?;
    let measured = summary(
        table
            .points("blind_queens", column)
            .iter()
            .map(|point| point.1),
    );
    // The printed means have errors of their own, as large as ours.
    let is_near = |(mean, error): &(f64, f64)| {
        (mean - mean.clamp(low, high)).abs() <= SIGMAS * SQRT_2 * error
    };
    let rule = format!(
        "Every mean is within {SIGMAS} standard errors of the printed range, {low} to {high}."
    );
    let finding = Finding::new()
        .rule(
            Verdict::Sampling,
            rule,
            table.points(column, "standard_error").iter().all(is_near),
        )
        .note(format!(
            "Ours run from {:.1} to {:.1}, so the tries are not quite constant: they are fewest \
             when few queens are left.",
            measured.min, measured.max
        ));
    let level = |y| vec![(0.0, y), (5000.0, y)];
    let chart = Chart::new(
        Axis::linear("queens placed blindly"),
        Axis::linear("tries per swap"),
    )
    .line("predicted", level(predicted))
    .dots("measured", table.points("blind_queens", column))
    .guide("the range printed in the paper", level(low))
    .guide("", level(high));
    Ok(Reproduction::new(table, finding).showing(chart))
}
