//! `queens profile`

use anyhow::Result;
use clap::Args;
use queens::stats::Level;
use queens::{Job, Method, Outcome, Solver};
use serde_json::{Value, json};

use crate::options::{Common, Seed, Surface, Timeout, WithOption, method_of};
use crate::output::Output;
use crate::puzzles::{Given, Origin, PuzzleSource};
use crate::status::{Status, say_counters};
use crate::{each, number, progress};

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
        if self.input.files.each {
            let (output, seed) = (
                Output::open(self.common.output.as_deref())?,
                self.seed.resolve(),
            );
            return each::run(&self.input, &self.common, output, "\n", |given, output| {
                self.write(given, seed, output)
            });
        }
        let given = self.input.read(&self.common)?;
        let mut output = Output::open(self.common.output.as_deref())?;
        let status = self.write(&given, self.seed.resolve(), &mut output)?;
        if status != Status::No {
            output.finish()?;
        }
        Ok(status)
    }

    fn write(&self, given: &Given, seed: u64, output: &mut Output) -> Result<Status> {
        let topology = self.surface.topology();
        let solver = self
            .common
            .solver()
            .with_method(self.method)
            .with_seed(seed)
            .with_topology(topology)
            .with_limits(self.timeout.limits())
            .with_option(self.limit, Solver::with_max_solutions);
        let search = || solver.profile(given.puzzle());
        let (profile, report) = progress::waiting(&self.common, "searching", search)?;
        if report.outcome == Outcome::NoSolution {
            given.say_none_exists(topology, &self.common);
            if matches!(given.origin, Origin::Place(_)) {
                output.write_last_line(if self.common.json {
                    "null"
                } else {
                    Status::No.word()
                })?;
            }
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
            let stats = Value::from_iter(report.counters);
            output.write_last_line(
                json!({ "n": given.board.n(), "stats": stats, "levels": levels }),
            )?;
        } else {
            output.write_last_line(profile.to_csv().trim_end())?;
        }
        Ok(if let Outcome::Stopped(stop) = report.outcome {
            Status::of_stop(stop)
        } else {
            Status::Yes
        })
    }
}
