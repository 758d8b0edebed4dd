//! `queens profile`

use anyhow::Result;
use clap::Args;
use queens_core::Outcome;
use serde_json::{Value, json};

use super::solve::trees::{DEFAULT_MEMORY, Search, Tree};
use crate::input::{Puzzle, search_problem};
use crate::options::{Common, Seed, Surface, Timeout};
use crate::output::Output;
use crate::status::{Status, say};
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
    puzzle: Puzzle,
    /// The search, as for `solve`
    #[arg(
        long,
        value_name = "M",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
    method: Tree,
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
        let (given, topology) = (self.puzzle.read(&self.common)?, self.surface.topology());
        let output = Output::open(self.common.output.as_deref())?;
        let Some(problem) = search_problem(&given, topology)? else {
            say(self.puzzle.none_exists(&given, topology));
            return Ok(Status::No);
        };
        let search = Search {
            tree: self.method,
            seed: self.seed.resolve(),
            limits: &self.timeout.limits(),
            max_memory: DEFAULT_MEMORY,
        };
        let wanted = self.limit.unwrap_or(if self.method.is_resumable() {
            u64::MAX
        } else {
            1
        });
        let mut profile = queens_stats::Profile::new();
        let (outcome, counters) = progress::waiting(&self.common, "searching", || {
            search.run(Some(&problem), wanted, &mut profile)
        })?;
        if self.stats {
            counters
                .iter()
                .for_each(|(name, value)| say(format_args!("{name}: {value}")));
        }
        if self.common.json {
            let as_json = |(depth, level): (usize, &queens_stats::Level)| {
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
                json!({ "n": given.n(), "stats": Value::from_iter(counters), "levels": levels }),
            )?;
        } else {
            output.finish_with(profile.to_csv().trim_end())?;
        }
        Ok(if let Outcome::Stopped(stop) = outcome {
            Status::of_stop(stop)
        } else {
            Status::Yes
        })
    }
}
