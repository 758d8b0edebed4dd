//! `queens first`

use anyhow::Result;
use clap::Args;
use queens::formats::Base;
use queens::{Outcome, Report, Solver};
use serde_json::{Value, json};

use crate::answer::{self, Answer};
use crate::number;
use crate::options::{Common, Instructions, Surface, Timeout, WithOption, Writing};
use crate::progress::{self, Gauge};
use crate::puzzles::{Given, Origin, PuzzleSource};
use crate::status::{Status, say, say_stats};

const AFTER_HELP: &str = "\
It takes up to 128 rows without a given queen. Most sizes up to 77 take a second or less, and many
larger ones are out of reach. If it is stopped, it reports the rows that it has proved.

Examples:
  queens first 8
  queens first 50 --stats
  echo b4 d5 | queens first 8 --from -      the first completion of a partial board";

/// Find the lexicographically first solution
#[derive(Args, Debug)]
#[command(after_help = AFTER_HELP)]
pub(super) struct First {
    #[command(flatten)]
    input: PuzzleSource,
    #[command(flatten)]
    surface: Surface,
    /// Print the search's counters on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    timeout: Timeout,
    /// Give up after this many nodes
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::whole)]
    max_nodes: Option<u64>,
    #[command(flatten)]
    instructions: Instructions,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

impl First {
    pub(super) fn run(&self) -> Result<Status> {
        let topology = self.surface.topology();
        answer::run(
            &self.input,
            &self.common,
            &self.writing,
            topology,
            |given| self.search(given),
        )
    }

    /// Searches, and says on standard error whatever is not a board.
    fn search(&self, given: &Given) -> Result<Answer> {
        let limits = self
            .input
            .interruptible(self.timeout.limits_with(self.max_nodes));
        let gauge = Gauge::default();
        let shown = gauge.clone();
        let solver = (self.common.solver())
            .with_topology(self.surface.topology())
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_limits(limits)
            .with_progress(move |progress| _ = shown.set(progress));
        let report = progress::measuring(&self.common, "searching", &gauge, || {
            solver.first(given.puzzle())
        })?;
        if self.stats {
            say_stats(&report);
        }
        let status = match report.outcome {
            Outcome::Found(_) => Status::Yes,
            Outcome::NoSolution => {
                given.say_none_exists(self.surface.topology(), &self.common);
                Status::No
            }
            Outcome::Stopped(stop) => {
                let status = Status::of_stop(stop);
                self.say_proved(given, &report.proved);
                status
            }
        };
        Ok(Answer {
            status,
            members: members(given.board.n(), status, &report),
            board: report.outcome.found(),
        })
    }

    fn say_proved(&self, given: &Given, columns: &[u32]) {
        let puzzle = match given.origin {
            Origin::Place(place) => format!("puzzle {place}: "),
            _ => String::new(),
        };
        let first = self.input.numbering.base.unwrap_or(Base::One).first();
        let numbers: Vec<String> = columns
            .iter()
            .map(|column| (column + first).to_string())
            .collect();
        match columns.len() {
            0 => say(format_args!("{puzzle}no row is proved yet")),
            rows => say(format_args!(
                "{puzzle}proved so far, {rows} of {} rows: {}",
                given.board.n(),
                numbers.join(" ")
            )),
        }
    }
}

/// The JSON members that come before the columns.
fn members(n: u32, status: Status, report: &Report) -> Value {
    let stats: Value = report.counters.iter().copied().collect();
    let proved: Value = report.proved.iter().map(|column| column + 1).collect();
    let (status, method) = (status.word(), report.method.name());
    json!({ "n": n, "status": status, "method": method, "stats": stats, "proved": proved })
}
