//! The suites that time `queens count`.

use std::fs;

use anyhow::{Context, Result, ensure};
use queens_count::{Backend, Method, Problem};
use queens_stats::Summary;

use super::Bench;
use super::jobs::{Answer, Job, take_turns};
use super::report::rounded;
use crate::figures::published_count;

/// The size at which one thread and a checkpoint are timed too. Below it, both methods are.
const DETAILED: u32 = 21;
/// The largest size for the portable path.
const LARGEST_PORTABLE: u32 = 19;

pub(super) fn count(bench: &Bench<'_>) -> Result<()> {
    let (sizes, detailed) = match (&bench.args.sizes[..], bench.args.quick) {
        ([], true) => (&[13, 14][..], 14),
        ([], false) => (&[17, 18, 19, 20, 21][..], DETAILED),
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
        if n <= LARGEST_PORTABLE {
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
        if n < detailed {
            let fastest = Method::fastest(Problem::new(n)?);
            for method in Method::ALL.iter().filter(|&&method| method != fastest) {
                jobs.push(ours(&format!("--threads 2 --method {method}")).against(&jobs[0]));
            }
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

/// Boards with three blocked squares. Their completions are all the solutions but those that use one
/// of the three, which is how the answer is checked.
pub(super) fn completions(bench: &Bench<'_>) -> Result<()> {
    let (visited, sizes) = if bench.args.quick {
        (12, [12, 14])
    } else {
        (16, [16, 20])
    };
    let mut rows = Vec::new();
    for n in sizes {
        eprintln!("completing n = {n}");
        let write = |file: &str, blocks_three: bool| {
            let is_blocked =
                |square: u32| square < n && [0, 4, 8].contains(&square) == blocks_three;
            let mark = |square| {
                [
                    if is_blocked(square) { '#' } else { '.' },
                    if square % n == n - 1 { '\n' } else { ' ' },
                ]
            };
            fs::write(
                bench.scratch.path().join(file),
                (0..n * n).flat_map(mark).collect::<String>(),
            )
        };
        let file = format!("blocked-{n}.txt");
        write(&file, true)?;
        write("others.txt", false)?;
        let others: u64 = bench
            .succeed("count --from others.txt")?
            .stdout
            .trim()
            .parse()?;
        let all: u64 = published_count(n)?.parse()?;
        let answer = all
            .checked_sub(others)
            .context("a part has more solutions than the whole")?;
        let ours = |options: &str| {
            Job::queens(
                format!("count --from {file} --threads 2{options}"),
                Answer::Prints(answer.to_string()),
            )
        };
        let one_by_one = ours(" --method complete");
        let jobs = if n == visited {
            vec![ours("").against(&one_by_one), one_by_one]
        } else {
            vec![ours("")]
        };
        rows.extend(take_turns(bench, &jobs, bench.args.runs)?);
    }
    bench.report("completions", &rows)
}

pub(super) fn shards(bench: &Bench<'_>) -> Result<()> {
    let (n, shards) = (if bench.args.quick { 14 } else { 20 }, 64);
    let (mut seconds, rounds) = (vec![0.0; shards], bench.args.runs);
    // The mean of several rounds, so that a slow or fast spell of the machine is not laid on a shard.
    for index in (0..rounds).flat_map(|_| 1..=shards) {
        let run = bench.succeed(&format!(
            "count {n} --threads 1 --shard {index}/{shards} -o shard-{index}"
        ))?;
        seconds[index - 1] += run.seconds / f64::from(rounds);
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
