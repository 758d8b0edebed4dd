//! The cost of counts that are too long to time whole, from samples of their units.
//!
//! The same samples estimate the number of solutions. That is set beside the published one, as a
//! sign of how fair they are.

use std::env::current_exe;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use queens_count::{Backend, MAX_N, Method, Problem, Shard, Tally};
use queens_stats::Summary;

use super::Bench;
use super::plain_split::{PlainSplit, Projection};
use super::report::{Row, rounded};
use crate::figures::published_count;

/// A projection rests on this many separate samples.
const SAMPLES: u32 = 6;
const LEAST_N: u32 = 20;
/// The units in a sample of each size from [`LEAST_N`] on: some seconds' worth.
const COLOUR_UNITS: [u32; (MAX_N - LEAST_N + 1) as usize] =
    [400, 300, 250, 120, 100, 40, 30, 16, 16, 8, 4];
/// For the even sizes that they reach: the join's units, and the plain split's with their thinning.
const BASELINE_UNITS: [(u32, u32, u32, usize); 4] = [
    (22, 60, 60, 1),
    (24, 8, 48, 8),
    (26, 3, 48, 64),
    (28, 2, 32, 512),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Counter {
    Queens(Method, Backend),
    Plain { thinning: usize },
}

/// One counter on one size.
struct Trial {
    n: u32,
    counter: Counter,
    units: u64,
    units_per_sample: u32,
    samples: Vec<Projection>,
    peak_mib: Option<f64>,
}

pub(super) fn run(bench: &Bench<'_>) -> Result<()> {
    let largest = if bench.args.quick { 22 } else { MAX_N };
    let mut trials = Vec::new();
    for (n, units) in (LEAST_N..=largest).zip(COLOUR_UNITS) {
        let queens = |method| Counter::Queens(method, Backend::fastest());
        let mut counters = vec![(queens(Method::Colours), units)];
        if let Some(&(_, joined, plain, thinning)) =
            BASELINE_UNITS.iter().find(|units| units.0 == n)
        {
            if Backend::fastest() == Backend::Avx512 {
                counters.push((Counter::Queens(Method::Colours, Backend::Avx2), units));
            }
            counters.extend([
                (queens(Method::Join), joined),
                (Counter::Plain { thinning }, plain),
            ]);
        }
        for (counter, units) in counters {
            let units = if bench.args.quick { units / 10 } else { units };
            trials.push(Trial::new(n, counter, units)?);
        }
    }
    // All take turns, so that a slow spell of the machine does not fall on one.
    for sample in 1..=SAMPLES {
        eprintln!("sample {sample} of {SAMPLES}");
        for trial in &mut trials {
            trial.sample(bench, sample)?;
        }
    }
    let rows: Result<Vec<Row>> = trials.iter().map(|trial| trial.row(&trials)).collect();
    bench.report("projection", &rows?)
}

impl Trial {
    fn new(n: u32, counter: Counter, units_per_sample: u32) -> Result<Self> {
        let units = match counter {
            Counter::Queens(method, _) => {
                Tally::with_method(Problem::new(n)?, Shard::WHOLE, method)?.units()
            }
            Counter::Plain { .. } => PlainSplit::new(n).units(),
        };
        Ok(Self {
            n,
            counter,
            units,
            units_per_sample,
            samples: Vec::new(),
            peak_mib: None,
        })
    }

    fn sample(&mut self, bench: &Bench<'_>, index: u32) -> Result<()> {
        let n = self.n;
        let projection = match self.counter {
            Counter::Plain { thinning } => {
                let arguments = format!(
                    "plain-sample {n} {} {thinning} {index}",
                    self.units_per_sample
                );
                let run = bench.measure(Command::new(current_exe()?).args(arguments.split(' ')))?;
                let (seconds, solutions) = run
                    .stdout
                    .trim()
                    .split_once(' ')
                    .context("the plain split failed")?;
                Projection {
                    seconds: seconds.parse()?,
                    solutions: solutions.parse()?,
                }
            }
            Counter::Queens(method, backend) => {
                let shards = self.units / u64::from(self.units_per_sample);
                let run = bench.succeed(&format!(
                    "count {n} --method {method} --backend {backend} --threads 1 --shard {index}/{shards}"
                ))?;
                let record: serde_json::Value = serde_json::from_str(&run.stdout)?;
                let sum: f64 = record["sum"]
                    .as_str()
                    .context("a shard has no sum")?
                    .parse()?;
                let scale =
                    self.units as f64 / Tally::from_json(run.stdout.as_bytes())?.units() as f64;
                self.peak_mib = Some(run.peak_mib.max(self.peak_mib.unwrap_or(0.0)));
                Projection {
                    seconds: run.cpu_seconds * scale,
                    solutions: sum * scale,
                }
            }
        };
        self.samples.push(projection);
        Ok(())
    }

    fn summary(&self, of: fn(&Projection) -> f64) -> Result<Summary> {
        Summary::of(self.samples.iter().map(of)).context("no sample ran")
    }

    fn hours(&self) -> Result<Summary> {
        self.summary(|sample| sample.seconds / 3600.0)
    }

    fn row(&self, all: &[Self]) -> Result<Row> {
        let (n, hours) = (self.n, self.hours()?);
        let solutions = self.summary(|sample| sample.solutions)?.mean;
        let published = published_count(n)
            .ok()
            .and_then(|count| count.parse::<f64>().ok());
        let share = published.map(|count| solutions / count);
        ensure!(
            share.is_none_or(|share| (0.25..4.0).contains(&share)),
            "the sample of n = {n} projects {solutions:e} solutions"
        );
        // The first trial of a size is the default counter's.
        let even = all.iter().find(|trial| trial.n == n - n % 2);
        let even = even.context("the sizes start at an even one")?.hours()?;
        let counter = match self.counter {
            Counter::Queens(method, backend) => format!("{method}, {backend}"),
            Counter::Plain { .. } => "plain colour split".into(),
        };
        Ok(vec![
            ("n", n.to_string()),
            ("counter", counter),
            ("units", self.units.to_string()),
            (
                "units_sampled",
                (SAMPLES * self.units_per_sample).to_string(),
            ),
            (
                "seconds_per_unit",
                rounded(hours.mean * 3600.0 / self.units as f64),
            ),
            ("core_hours", rounded(hours.mean)),
            ("core_hours_standard_error", rounded(hours.standard_error())),
            ("times_as_long", rounded(hours.mean / even.mean)),
            ("peak_mib", self.peak_mib.map(rounded).unwrap_or_default()),
            ("projected_solutions", format!("{solutions:.3e}")),
            (
                "projected_over_published",
                share.map(rounded).unwrap_or_default(),
            ),
        ])
    }
}
