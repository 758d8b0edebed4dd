//! The suites that time `queens count`.

use anyhow::{Context, Result, ensure};
use queens_count::{Backend, MAX_N, Problem, Shard, Tally};
use queens_stats::Summary;

use super::Bench;
use super::jobs::{Answer, Job, take_turns};
use super::report::rounded;
use crate::figures::published_count;

/// The size at which one thread, the portable path and a checkpoint are timed too.
const DETAILED: u32 = 18;
/// A projection rests on this many separate samples of units.
const SAMPLES: u32 = 6;

pub(super) fn count(bench: &Bench<'_>) -> Result<()> {
    let (sizes, detailed) = match (&bench.args.sizes[..], bench.args.quick) {
        ([], true) => (&[13, 14][..], 14),
        ([], false) => (&[17, 18, 19, 20][..], DETAILED),
        (sizes, _) => (sizes, DETAILED),
    };
    let mut rows = Vec::new();
    for &n in sizes {
        let answer = Answer::Prints(published_count(n)?);
        let ours = |options: &str| Job::queens(format!("count {n} {options}"), answer.clone());
        let mut jobs = vec![ours("--threads 2")];
        if Backend::Avx2.is_available() && Backend::fastest() != Backend::Avx2 {
            jobs.push(ours("--threads 2 --backend avx2"));
        }
        if n == detailed {
            jobs.push(ours("--threads 2 --backend portable"));
        }
        let peers: Vec<Job> = bench
            .args
            .peer
            .iter()
            .map(|peer| {
                let command = peer
                    .command
                    .replace("{n}", &n.to_string())
                    .replace("{threads}", "2");
                Job {
                    peer: Some(command),
                    ..Job::queens(format!("{}, n = {n}", peer.name), answer.clone())
                }
            })
            .collect();
        if let Some(first) = peers.first() {
            jobs = jobs.into_iter().map(|job| job.against(first)).collect();
        }
        if n == detailed {
            jobs.extend(
                ["--threads 1", "--threads 2 --checkpoint checkpoint"]
                    .map(|options| ours(options).against(&jobs[0])),
            );
        }
        jobs.extend(peers);
        eprintln!("counting n = {n}");
        rows.extend(take_turns(bench, &jobs, bench.args.runs)?);
    }
    bench.report("count", &rows)
}

pub(super) fn shards(bench: &Bench<'_>) -> Result<()> {
    let (n, shards) = (if bench.args.quick { 14 } else { 20 }, 64);
    let mut seconds = vec![f64::INFINITY; shards];
    // The better of two rounds, so that a slow spell of the machine is not blamed on a shard.
    for index in (1..=shards).chain(1..=shards) {
        let run = bench.succeed(&format!(
            "count {n} --threads 1 --shard {index}/{shards} -o shard-{index}"
        ))?;
        seconds[index - 1] = seconds[index - 1].min(run.seconds);
    }
    let files: Vec<String> = (1..=shards).map(|index| format!("shard-{index}")).collect();
    let total = bench.succeed(&format!("merge {}", files.join(" ")))?.stdout;
    ensure!(
        total.trim() == published_count(n)?,
        "the shards add up to {total}"
    );
    let seconds = Summary::of(seconds).context("no shard ran")?;
    bench.report(
        "shards",
        &[vec![
            ("n", n.to_string()),
            ("shards", shards.to_string()),
            ("mean_seconds", rounded(seconds.mean)),
            ("min_seconds", rounded(seconds.min)),
            ("max_seconds", rounded(seconds.max)),
            ("slowest_over_mean", rounded(seconds.max / seconds.mean)),
        ]],
    )
}

/// Times a few small shards of each size. Their sums estimate the count, which is checked against
/// the published one, as a sign that they are a fair sample.
pub(super) fn projection(bench: &Bench<'_>) -> Result<()> {
    let mut rows = Vec::new();
    for n in 22..=if bench.args.quick { 22 } else { MAX_N } {
        eprintln!("sampling n = {n}");
        let units = Tally::new(Problem::new(n)?, Shard::WHOLE).units();
        let per_sample = match n {
            _ if bench.args.quick => 4,
            22..=23 => 150,
            24..=25 => 12,
            26..=27 => 8,
            _ => 4,
        };
        let shards = units / per_sample;
        let (mut hours, mut peak_mib, mut solutions) = (Vec::new(), 0_f64, 0.0);
        for index in 1..=SAMPLES {
            let run = bench.succeed(&format!("count {n} --threads 1 --shard {index}/{shards}"))?;
            let record: serde_json::Value = serde_json::from_str(&run.stdout)?;
            let sum: f64 = record["sum"]
                .as_str()
                .context("a shard has no sum")?
                .parse()?;
            let scale = units as f64 / Tally::from_json(run.stdout.as_bytes())?.units() as f64;
            solutions += sum * scale / f64::from(SAMPLES);
            hours.push(run.cpu_seconds * scale / 3600.0);
            peak_mib = peak_mib.max(run.peak_mib);
        }
        let share = published_count(n)
            .ok()
            .and_then(|count| count.parse::<f64>().ok())
            .map(|count| solutions / count);
        ensure!(
            share.is_none_or(|share| (0.25..4.0).contains(&share)),
            "the sample of n = {n} projects {solutions:e} solutions"
        );
        let hours = Summary::of(hours).context("no sample ran")?;
        rows.push(vec![
            ("n", n.to_string()),
            ("units", units.to_string()),
            (
                "units_sampled",
                (u64::from(SAMPLES) * units / shards).to_string(),
            ),
            (
                "seconds_per_unit",
                rounded(hours.mean * 3600.0 / units as f64),
            ),
            ("core_hours", rounded(hours.mean)),
            ("core_hours_standard_error", rounded(hours.standard_error())),
            ("peak_mib", rounded(peak_mib)),
            ("projected_solutions", format!("{solutions:.3e}")),
            (
                "projected_over_published",
                share.map(rounded).unwrap_or_default(),
            ),
        ]);
    }
    bench.report("projection", &rows)
}
