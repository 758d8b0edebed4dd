//! `queens solve`

use std::cell::LazyCell;

use anyhow::Result;
use clap::Args;
use queens::{Job, Method, Outcome, Report, Solver, Stop};
use serde_json::{Value, json};

use crate::answer::{self, Answer};
use crate::json::with_strings;
use crate::options::{
    Common, Instructions, Parameters, Seed, Surface, Timeout, WithOption, Writing, method_of,
};
use crate::puzzles::{Given, PuzzleSource};
use crate::status::{Status, say, say_stats};
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  queens solve 8
  queens solve 1e6 --seed random --format binary -o big.bin
  queens solve 20 --method lex --stats      count the backtracks of a classic search
  echo b4 d5 | queens solve 8 --from -      finish a partial board
  printf '%s\\n' '. 4 . .' '. . . 2' | queens solve --each --from -";

/// Find one solution, or complete a partial board
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    #[command(flatten)]
    input: PuzzleSource,
    /// The search to use
    #[arg(long, value_name = "M", default_value = Job::Solve.default_method().name(), ignore_case = true, value_parser = method_of(Job::Solve))]
    method: Method,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    surface: Surface,
    /// Print the method's counters on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    timeout: Timeout,
    /// Give up after this many nodes, or steps of a local search
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::whole)]
    max_nodes: Option<u64>,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    instructions: Instructions,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

impl Solve {
    pub(super) fn run(&self) -> Result<Status> {
        // A random seed is drawn and reported once, after the input has been accepted.
        let seed = LazyCell::new(|| self.seed.resolve());
        let topology = self.surface.topology();
        answer::run(
            &self.input,
            &self.common,
            &self.writing,
            topology,
            |given| self.solve(given, *seed),
        )
    }

    /// Searches, and says on standard error whatever is not a board.
    fn solve(&self, given: &Given, seed: u64) -> Result<Answer> {
        let solver = self.solver().with_seed(seed);
        let report = progress::waiting(&self.common, "solving", || solver.solve(given.puzzle()))?;
        if self.stats {
            say_stats(&report);
        }
        let status = match report.outcome {
            Outcome::Found(_) => Status::Yes,
            Outcome::NoSolution => {
                given.say_none_exists(self.surface.topology(), &self.common);
                Status::No
            }
            Outcome::Stopped(Stop::Stuck) => {
                say(
                    "gave up: the local search is stuck, which proves nothing; --method auto settles it",
                );
                Status::GaveUp
            }
            Outcome::Stopped(stop) => Status::of_stop(stop),
        };
        Ok(Answer {
            status,
            members: members(given.board.n(), seed, status, &report),
            board: report.outcome.found(),
        })
    }

    fn solver(&self) -> Solver {
        self.parameters
            .set(self.common.solver())
            .with_method(self.method)
            .with_topology(self.surface.topology())
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_limits(self.timeout.limits_with(self.max_nodes))
    }
}

/// The JSON members that come before the columns.
fn members(n: u32, seed: u64, status: Status, report: &Report) -> Value {
    let status = status.word();
    let stats: Value = report.counters.iter().copied().collect();
    let members = json!({ "n": n, "status": status, "method": report.method.name(), "seed": seed, "stats": stats });
    with_strings(members, &["seed"])
}
