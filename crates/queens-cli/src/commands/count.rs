//! `queens count`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use queens::{Error, Job, Method, Outcome, Progress, Report, Shard, Solver};
use serde_json::json;

use crate::each;
use crate::options::{Common, Instructions, Surface, Timeout, WithOption, method_of};
use crate::output::{Output, would_replace};
use crate::progress::{self, Gauge};
use crate::puzzles::{Given, PuzzleSource};
use crate::status::{Status, say};

const EXAMPLES: &str = "\
Examples:
  queens count 16
  queens count 12 --unique
  queens count 17 --method colours          the other counter, as a check
  queens count 17 --checkpoint 17.json      safe to kill; the same command resumes
  queens count 17 --shard 3/8 -o 3.json     one part of eight, for `queens merge`
  queens count 28 --threads 8 --dry-run     its method, units and memory
  echo b4 d5 | queens count 8 --from -      the completions of a partial board";

/// The options that make a count one of completions.
const FILES: [&str; 3] = ["from", "blocked", "each"];

/// Count the solutions exactly, for N up to 30
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Count {
    #[command(flatten)]
    input: PuzzleSource,
    /// How to count. All the shards of one count need the same method
    #[arg(long, value_name = "M", ignore_case = true, default_value = Job::Count.default_method().name(), value_parser = method_of(Job::Count))]
    method: Method,
    /// Count a solution's turns and reflections as one
    #[arg(long)]
    unique: bool,
    #[command(flatten)]
    surface: Surface,
    /// Save the work to FILE every second, and resume from it
    #[arg(long, value_name = "FILE", conflicts_with_all = FILES)]
    checkpoint: Option<PathBuf>,
    /// Count part I of K, and write a result for `queens merge`
    #[arg(
        long,
        value_name = "I/K",
        conflicts_with_all = FILES,
        allow_hyphen_values = true
    )]
    shard: Option<Shard>,
    /// Check the options and print the method, the units and a bound on the memory; count nothing and write no file
    #[arg(long, conflicts_with_all = FILES)]
    dry_run: bool,
    #[command(flatten)]
    instructions: Instructions,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    common: Common,
}

impl Count {
    pub(super) fn run(&self) -> Result<Status> {
        if self.input.files.each {
            return self.run_each();
        }
        let given = self.input.read(&self.common)?;
        let output = Output::open(self.common.output.as_deref())?;
        if let Some(path) = self.checkpoint.as_ref().filter(|_| self.shard.is_none()) {
            let is_safe = !would_replace(self.common.output.as_deref(), path);
            ensure!(
                is_safe,
                "-o would replace the checkpoint {}",
                path.display()
            );
        }
        if self.dry_run {
            // The file of -o stays as it is, for it may hold the count's result.
            return self.print_plan(given.board.n());
        }
        if self.shard.is_some() {
            return match self.watch(|solver| solver.tally(given.board.n()))? {
                Ok(tally) => output
                    .finish_with(tally.to_json().trim_end())
                    .map(|()| Status::Yes),
                Err(status) => Ok(status),
            };
        }
        match self.count(&given)? {
            Ok(count) => print_count(output, &self.common, given.board.n(), count),
            Err(status) => Ok(status),
        }
    }

    fn run_each(&self) -> Result<Status> {
        let output = Output::open(self.common.output.as_deref())?;
        each::run(&self.input, &self.common, output, "", |given, output| {
            let count = self.count(given)?;
            let digits = count.ok().map(|count| count.to_string());
            let status = count.err().unwrap_or(Status::Yes);
            let line = match self.common.json {
                true => json!({ "n": given.board.n(), "count": digits }).to_string(),
                false => digits.unwrap_or_else(|| status.word().into()),
            };
            output.write_last_line(line)?;
            Ok(status)
        })
    }

    fn count(&self, given: &Given) -> Result<Result<u128, Status>> {
        let (count, topology) = (
            self.watch(|solver| solver.count(given.puzzle()))?,
            self.surface.topology(),
        );
        match count {
            Ok(0) if !self.common.quiet && given.board.check(topology).is_err() => {
                given.say_none_exists(topology, &self.common)
            }
            Ok(0) => given.note_how_read(&self.common),
            _ => {}
        }
        Ok(count)
    }

    fn print_plan(&self, n: u32) -> Result<Status> {
        ensure!(
            self.method != Method::Complete,
            "--method complete has no units for --dry-run to report"
        );
        let plan = self.solver(Gauge::default()).plan_count(n)?;
        let output = Output::open(None)?;
        if self.common.json {
            output.finish_with(json!({
                "n": n,
                "method": plan.method.name(),
                "units": plan.units,
                "units_done": plan.units_done,
                "threads": plan.threads,
                "peak_bytes": plan.peak_bytes,
            }))?;
        } else {
            output.finish_with(format_args!(
                "method: {}\nunits: {}, of which {} are done\nthreads: {}\nmemory for tables: {} MiB",
                plan.method,
                plan.units,
                plan.units_done,
                plan.threads,
                plan.peak_bytes.div_ceil(1 << 20)
            ))?;
        }
        Ok(Status::Yes)
    }

    /// Does `job` with its progress shown, and returns its result, or how to exit without one.
    fn watch<T>(
        &self,
        job: impl FnOnce(&Solver) -> Result<Report<T>, Error>,
    ) -> Result<Result<T, Status>> {
        let gauge = Gauge::default();
        let solver = self.solver(gauge.clone());
        let report = progress::measuring(&self.common, "counting", &gauge, || job(&solver))?;
        let units = report.counter("units_done").zip(report.counter("units"));
        Ok(match report.outcome {
            Outcome::Found(result) => Ok(result),
            Outcome::NoSolution => Err(Status::No),
            Outcome::Stopped(stop) => {
                if let Some((done, units)) = units.filter(|_| self.checkpoint.is_some()) {
                    say(format_args!(
                        "saved {done} of {units} units; the same command resumes"
                    ));
                }
                Err(Status::of_stop(stop))
            }
        })
    }

    fn solver(&self, gauge: Gauge) -> Solver {
        let is_quiet = self.common.quiet;
        let show = move |progress: Progress| {
            let Progress { resumed, total, .. } = progress;
            if gauge.set(progress) && resumed > 0 && !is_quiet {
                say(format_args!(
                    "resuming: {resumed} of {total} units are done"
                ));
            }
        };
        self.common
            .solver()
            .with_method(self.method)
            .with_topology(self.surface.topology())
            .with_unique(self.unique)
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_limits(self.input.interruptible(self.timeout.limits()))
            .with_progress(show)
            .with_option(self.checkpoint.as_ref(), Solver::with_checkpoint)
            .with_option(self.shard, Solver::with_shard)
    }
}

pub(super) fn print_count(output: Output, common: &Common, n: u32, count: u128) -> Result<Status> {
    if common.json {
        output.finish_with(json!({ "n": n, "count": count.to_string() }))?;
    } else {
        output.finish_with(count)?;
    }
    Ok(Status::Yes)
}
