//! The suites that time estimates and uniform samples.

use std::f64::consts::LN_10;
use std::fs;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Bench;
use super::measure::Measurement;
use super::report::{Row, rounded};

/// One run of `estimate`. Logarithms are natural.
struct Estimate {
    job: String,
    cost: Measurement,
    probes: u64,
    ln_solutions: f64,
    half_width: f64,
    trusted: bool,
}

impl Estimate {
    fn run(bench: &Bench<'_>, job: String) -> Result<Self> {
        eprintln!("{job}");
        let cost = bench.succeed(&format!("{job} --json"))?;
        let object: Value = serde_json::from_str(&cost.stdout)?;
        let ln = |name: &str| {
            object["solutions"][name]
                .as_f64()
                .map(|log10| log10 * LN_10)
        };
        let ln_solutions = ln("log10").unwrap_or(f64::NEG_INFINITY);
        Ok(Self {
            probes: object["probes"].as_u64().context("it gave no probes")?,
            ln_solutions,
            half_width: ln("log10_high").map_or(f64::INFINITY, |high| high - ln_solutions),
            trusted: object["solutions"]["trusted"] == true,
            job,
            cost,
        })
    }

    /// No count this large is known, so trusted runs are checked against each other.
    fn check_against(&self, other: &Self) -> Result<()> {
        let gap = (self.ln_solutions - other.ln_solutions).abs();
        ensure!(
            !(self.trusted && other.trusted)
                || gap <= 2.0 * libm::hypot(self.half_width, other.half_width),
            "{} and {} are trusted, and differ by {gap}",
            self.job,
            other.job
        );
        Ok(())
    }

    fn row(&self, baseline: Option<&Self>) -> Row {
        // An interval that is not trusted has no width to compare.
        let baseline = baseline.filter(|baseline| baseline.trusted);
        let narrower = baseline.map(|baseline| rounded(baseline.half_width / self.half_width));
        vec![
            ("job", self.job.clone()),
            ("seconds", rounded(self.cost.seconds)),
            ("cpu_seconds", rounded(self.cost.cpu_seconds)),
            ("peak_mib", rounded(self.cost.peak_mib)),
            ("probes", self.probes.to_string()),
            ("ln_solutions", format!("{:.4}", self.ln_solutions)),
            ("half_width", rounded(self.half_width)),
            ("trusted", self.trusted.to_string()),
            ("times_narrower", narrower.unwrap_or_default()),
        ]
    }
}

pub(super) fn estimates(bench: &Bench<'_>) -> Result<()> {
    let sizes: &[(u32, f64, bool)] = match bench.args.quick {
        true => &[(50, 0.5, true)],
        false => &[
            (100, 20.0, true),
            (1000, 60.0, false),
            (10_000, 60.0, false),
        ],
    };
    let mut rows = Vec::new();
    for &(n, seconds, is_in_reach_of_sampling) in sizes {
        let timed = format!("estimate {n} --seconds {seconds} --threads 1");
        let ours = Estimate::run(bench, timed.clone())?;
        ensure!(ours.trusted, "{timed} is not trusted");
        let baseline = is_in_reach_of_sampling
            .then(|| Estimate::run(bench, format!("{timed} --method sampling")));
        let baseline = baseline.transpose()?;
        rows.push(ours.row(baseline.as_ref()));
        for other in baseline
            .into_iter()
            .chain([Estimate::run(bench, format!("estimate {n} --seed 2"))?])
        {
            other.check_against(&ours)?;
            rows.push(other.row(None));
        }
    }
    bench.report("estimate", &rows)
}

pub(super) fn samples(bench: &Bench<'_>) -> Result<()> {
    let jobs: &[(u32, u32, &str)] = match bench.args.quick {
        true => &[(12, 1000, ""), (100, 20, "")],
        false => &[
            (12, 1_000_000, ""),
            (14, 1, ""),
            (15, 50_000, ""),
            (100, 10_000, ""),
            (1000, 1000, ""),
            (1000, 200, " --backend portable"),
            (10_000, 50, ""),
        ],
    };
    let row = |&(n, boards, options): &(u32, u32, &str)| -> Result<Row> {
        let job = format!("sample {n} --boards {boards} --threads 1{options}");
        eprintln!("{job}");
        let cost = bench.succeed(&format!("{job} --json"))?;
        fs::write(bench.scratch.path().join("drawn.json"), &cost.stdout)?;
        bench.succeed(&format!("verify drawn.json --size {n}"))?;
        let object: Value = serde_json::from_str(&cost.stdout)?;
        let drawn = object["solutions"].as_array().map_or(0, Vec::len);
        ensure!(drawn == boards as usize, "{job} gave {drawn} boards");
        let distance = object["distance"].as_f64().context("it gave no distance")?;
        Ok(vec![
            ("job", job),
            ("seconds", rounded(cost.seconds)),
            (
                "ms_a_board",
                rounded(1000.0 * cost.seconds / f64::from(boards)),
            ),
            ("populations", object["populations"].to_string()),
            ("distance", rounded(distance)),
        ])
    };
    bench.report("sample", &jobs.iter().map(row).collect::<Result<Vec<_>>>()?)
}
