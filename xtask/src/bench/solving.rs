//! The suites that time single boards.

use anyhow::Result;

use super::Bench;
use super::jobs::{Answer, Job, take_turns};
use crate::figures::published_count;

pub(super) fn solve(bench: &Bench<'_>) -> Result<()> {
    let exponent = if bench.args.quick { 5 } else { 8 };
    let n = 10_u64.pow(exponent);
    let writes = |arguments: &str, file| {
        Job::queens(format!("{arguments} -o {file}"), Answer::Writes(file, n))
    };
    let reads = |file: &str| {
        Job::queens(
            format!("verify {file} --json"),
            Answer::Prints(n.to_string()),
        )
    };

    let printed = writes(
        &format!("solve 1e{exponent} --method sosic-gu"),
        "other.bin",
    );
    let tuned = writes(&format!("solve 1e{exponent}"), "board.bin").against(&printed);
    let larger = Job::queens(
        format!("solve 1e{} -o large.bin", exponent + 1),
        Answer::Writes("large.bin", 10 * n),
    );
    let others = [
        writes(&format!("solve 1e{exponent} --threads 1"), "other.bin"),
        writes("show board.bin", "board.txt"),
        writes(&format!("construct 1e{exponent}"), "other.txt"),
        reads("board.bin"),
        reads("board.txt"),
        larger,
    ];
    let others = others.map(|job| job.against(&tuned));
    let jobs: Vec<Job> = [printed, tuned].into_iter().chain(others).collect();
    eprintln!("solving n = {n}");
    bench.report("solve", &take_turns(bench, &jobs, bench.args.runs)?)
}

pub(super) fn startup(bench: &Bench<'_>) -> Result<()> {
    let jobs = [
        Job::queens("solve 8", Answer::PrintsBoard(8)),
        Job::queens("count 8", Answer::Prints(published_count(8)?)),
    ];
    bench.report("startup", &take_turns(bench, &jobs, 20 * bench.args.runs)?)
}
