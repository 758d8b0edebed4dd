//! `queens profile`

use anyhow::Result;
use clap::Args;
use queens::stats::Level;
use queens::{Job, Method, Outcome, Solver};
use serde_json::{Value, json};

use crate::input::PuzzleSource;
use crate::options::{Common, Seed, Surface, Timeout, WithOption, method_of};
use crate::output::Output;
use crate::status::{Status, say, say_counters};
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  queens profile 8                          the whole lexicographic tree
  queens profile 29 --method min --limit 1  the search for the first solution
  queens profile 20 --limit 10 --stats      the backtracks for ten solutions";

/// Describe a tree search level by level, as CSV: nodes, branching factor, backtracks and solutions
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Profile {
    #[command(flatten)]
    input: PuzzleSource,
    /// The search
    #[arg(long, value_name = "M", default_value = Job::Profile.default_method().name(), ignore_case = true, value_parser = method_of(Job::Profile))]
    method: Method,
    /// Stop at this many solutions [default: all of them, or 1 for odd, bfs and middle-out]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::positive)]
    limit: Option<u64>,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    surface: Surface,
    /// Print the totals on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    common: Common,
}

impl Profile {
    pub(super) fn run(&self) -> Result<Status> {
        let (given, topology) = (self.input.read(&self.common)?, self.surface.topology());
        let output = Output::open(self.common.output.as_deref())?;
        let solver = self
            .common
            .solver()
            .with_method(self.method)
            .with_seed(self.seed.resolve())
            .with_topology(topology)
            .with_limits(self.timeout.limits())
            .with_option(self.limit, Solver::with_max_solutions);
        let search = || solver.profile(self.input.puzzle(&given));
        let (profile, report) = progress::waiting(&self.common, "searching", search)?;
        if report.outcome == Outcome::NoSolution {
            say(self.input.none_exists(&given, topology));
            return Ok(Status::No);
        }
        if self.stats {
            say_counters(&report.counters);
        }
        if self.common.json {
            let as_json = |(depth, level): (usize, &Level)| {
                json!({
                    "depth": depth,
                    "nodes": level.nodes,
                    "children": level.children,
                    "branching_factor": level.branching_factor(),
                    "backtracks": level.backtracks,
                    "solutions": level.solutions,
                })
            };
            let levels: Value = profile.levels().iter().enumerate().map(as_json).collect();
            output.finish_with(
                json!({ "n": given.n(), "stats": Value::from_iter(report.counters), "levels": levels }),
            )?;
        } else {
            output.finish_with(profile.to_csv().trim_end())?;
        }
        Ok(if let Outcome::Stopped(stop) = report.outcome {
            Status::of_stop(stop)
        } else {
            Status::Yes
        })
    }
}
