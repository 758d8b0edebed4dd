//! Tables I to III.

use queens_local::SosicGu;
use queens_stats::Summary;

use super::runs::{Hundred, Powers, solve};
use crate::figures::growth::Growth;
use crate::figures::papers::prelude::*;

/// The chance that a normal variable is more than four standard deviations above its mean.
const LEAST_TAIL: f64 = 3.2e-5;

pub(super) fn permutations(lab: &Lab) -> Result<Reproduction> {
    let row = |n| {
        let seeds = Seeds::new(n, lab.pick(10_000, 2000));
        let attempts =
            seeds.map(|seed| Ok(solve(SosicGu::new(), n, seed, &mut ())?.stats.attempts))?;
        let cells = row![
            "n" => n,
            "permutations" => attempts[..100].iter().sum::<u64>(),
            "long_run_permutations" => attempts.iter().sum::<u64>() as f64 * 100.0 / seeds.runs as f64,
        ];
        Ok(cells.and(seeds.cells()))
    };
    let table: Result<Table> = [199]
        .into_iter()
        .chain((200..=900).step_by(100))
        .map(row)
        .collect();
    let table = table?.beside("sosic-table-1", &["n"])?;
    // Failures are too rare at large n for a rule in standard errors.
    let rule = format!(
        "no further into a tail than {LEAST_TAIL:e} of the negative binomial law at our rate"
    );
    let is_likely = |row: &Row, _: &str, printed: &str| {
        let pair = row
            .number("long_run_permutations")
            .zip(printed.parse().ok());
        pair.is_some_and(|(mean, printed)| tail(100.0 / mean, printed) >= LEAST_TAIL)
    };
    let systematic = table.rows()[0]
        .number("long_run_permutations")
        .unwrap_or_default()
        / 100.0;
    let finding = Finding::new()
        .cells(
            Verdict::Sampling,
            &table,
            &["permutations"],
            &rule,
            is_likely,
        )
        .note(format!(
            "Ours is the first 100 runs, and all the runs give the rate. The paper's prose has \
             about four permutations a solution just below n = 200, where our reading of its \
             systematic variant needs {systematic:.1}."
        ));
    Ok(Reproduction::new(table, finding))
}

/// The lesser of the chances that 100 successes take at most, or at least, this many `attempts`.
fn tail(success: f64, attempts: u32) -> f64 {
    let (mut fewer, mut exactly) = (0.0, success.powi(100));
    for tried in (100..attempts).map(f64::from) {
        fewer += exactly;
        exactly *= (1.0 - success) * tried / (tried - 99.0);
    }
    (fewer + exactly).min(1.0 - fewer)
}

pub(super) fn placed(lab: &Lab) -> Result<Reproduction> {
    let columns = [
        "mean_placed_queens",
        "min_placed_queens",
        "max_placed_queens",
    ];
    let statistics: [fn(Summary) -> f64; 3] = [|s| s.mean, |s| s.min, |s| s.max];
    let row = |runs: &Hundred| {
        let tens = || {
            runs.placed
                .chunks(10)
                .map(|ten| summary(ten.iter().copied()))
        };
        let cells = columns
            .into_iter()
            .zip(statistics)
            .map(|(column, statistic)| {
                lab::repeated(column, &tens().map(statistic).collect::<Vec<f64>>())
            });
        cells
            .fold(row!["n" => runs.n], Row::and)
            .and(runs.seeds.cells())
    };
    let powers = lab.shared::<Powers>()?;
    let repeated = powers.0.iter().filter(|runs| runs.placed.len() == 100);
    let table = repeated
        .map(row)
        .collect::<Table>()
        .beside("sosic-table-2", &["n"])?;
    let finding = Finding::new()
        .sampling(&table, &columns)
        .note("Ours is the first ten runs. Ten such sets give the expected value and its error.");
    Ok(Reproduction::new(table, finding))
}

pub(super) fn seconds(lab: &Lab) -> Result<Reproduction> {
    let sizes = [10_000, 100_000, 1_000_000, 2_000_000, 3_000_000];
    let (mut table, mut steps) = (Table::default(), Vec::new());
    for n in sizes.into_iter().take(lab.pick(5, 3)) {
        let seeds = Seeds::new(n, lab.pick(10, 3)).all();
        let runs = seeds
            .clone()
            .map(|seed| solve(SosicGu::new(), n, seed, &mut ()));
        let runs = runs.map(|run| run.map(|run| (run.seconds, run.stats)));
        let runs = runs.collect::<Result<Vec<_>>>()?;
        let mean = summary(runs.iter().map(|run| run.0)).mean;
        for ((run, seed), (seconds, stats)) in (1u32..).zip(seeds).zip(runs) {
            let all_steps = stats.initial_steps + stats.final_steps;
            steps.push((f64::from(n), all_steps as f64));
            let times = row!["n" => n, "run" => run, "seconds" => seconds, "mean_seconds" => mean];
            table.push(times.with("steps", all_steps).with("seed", seed));
        }
    }
    let table = table.beside("sosic-table-3", &["n", "run"])?;
    let means = table.filter(|row| row.text("run") == "1");
    let finding = Finding::new()
        .expect(
            "The steps grow as n to a power within 0.05 of 1.",
            (lab::power_fit(&steps)?.slope - 1.0).abs() <= 0.05,
        )
        .growth(
            lab.scale(),
            Growth::SamePower,
            "The time",
            &means,
            "mean_seconds",
        )?
        .note("The steps are linear, but each costs more once the tables outgrow the cache.");
    let chart = Chart::new(Axis::log(QUEENS), Axis::log("seconds"));
    let chart = chart.column("mean of our runs", &means, "n", "mean_seconds");
    Ok(Reproduction::new(table, finding).showing(chart))
}

#[cfg(test)]
mod tests {
    use super::tail;

    #[test]
    fn tails_match_closed_forms() {
        assert!((tail(0.999, 101) - (1.0 - 0.999f64.powi(100))).abs() < 1e-12);
        // 100 heads come within 199 tosses of a fair coin half of the time.
        assert!((tail(0.5, 199) - 0.5).abs() < 1e-12);
    }
}
