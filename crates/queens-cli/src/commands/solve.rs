//! `queens solve`

mod auto;
mod methods;
pub(super) mod trees;

use std::time::Instant;

use anyhow::{Result, ensure};
use clap::Args;
use queens_core::{Outcome, Stop};
use queens_formats::Source;
use serde_json::json;

use self::methods::{Job, Method, Run, Start};
use crate::input::Puzzle;
use crate::options::{Common, Seed, Surface, Timeout, Writing};
use crate::present::Presenter;
use crate::status::{Status, say};
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  queens solve 8
  queens solve 1e6 --seed random --format binary -o big.bin
  queens solve 20 --method lex --stats      count the backtracks of a classic search
  echo b4 d5 | queens solve 8 --from -      finish a partial board";

/// Find one solution, or complete a partial board
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    #[command(flatten)]
    puzzle: Puzzle,
    /// The search to use
    #[arg(
        long,
        value_name = "M",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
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
    /// For bfs: give up before the queue takes this many bytes [default: 1 GiB]
    #[arg(long, value_name = "BYTES", allow_negative_numbers = true, value_parser = number::whole)]
    max_memory: Option<u64>,
    /// For min-conflicts: the board to start from [default: permutation]
    #[arg(long, value_enum)]
    start: Option<Start>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

impl Solve {
    pub(super) fn run(&self) -> Result<Status> {
        ensure!(
            self.start.is_none() || self.method == Method::MinConflicts,
            "--start is for --method min-conflicts"
        );
        ensure!(
            self.max_memory.is_none() || self.method == Method::Bfs,
            "--max-memory is for --method bfs"
        );
        let (given, topology) = (self.puzzle.read(&self.common)?, self.surface.topology());
        let mut presenter = Presenter::open(
            &self.common,
            &self.writing,
            &self.puzzle.numbering,
            topology,
        )?;
        presenter.options.puzzle = self.puzzle.is_from_a_file().then_some(&given);
        presenter.expect_board(given.n().into())?;

        let limits = self.timeout.limits();
        let job = Job {
            given: &given,
            is_completion: self.puzzle.is_from_a_file(),
            topology,
            seed: self.seed.resolve(),
            threads: self.common.threads(),
            limits: self
                .max_nodes
                .map_or(limits.clone(), |nodes| limits.with_nodes(nodes)),
            max_memory: self.max_memory.unwrap_or(trees::DEFAULT_MEMORY),
            start: self.start,
        };
        let started = Instant::now();
        let run = progress::waiting(&self.common, "solving", || job.solve(self.method))?;
        if self.stats {
            say(format_args!("method: {}", run.method));
            run.counters
                .iter()
                .for_each(|(name, value)| say(format_args!("{name}: {value}")));
            say(format_args!(
                "seconds: {:.6}",
                started.elapsed().as_secs_f64()
            ));
        }
        let status = match run.outcome {
            Outcome::Found(_) => Status::Yes,
            Outcome::NoSolution => {
                say(self.puzzle.none_exists(&given, topology));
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
        self.present(presenter, &job, &run)?;
        Ok(status)
    }

    fn present(&self, presenter: Presenter<'_>, job: &Job<'_>, run: &Run) -> Result<()> {
        let (status, board) = match &run.outcome {
            Outcome::Found(board) => ("solved", Some(Source::from(board))),
            Outcome::NoSolution => ("none", None),
            Outcome::Stopped(_) => ("gave-up", None),
        };
        let n = job.given.n();
        if !self.common.json {
            return board.map_or(Ok(()), |board| presenter.finish_with(board, n.into()));
        }
        let stats: serde_json::Value = run.counters.iter().copied().collect();
        let members = json!({ "n": n, "status": status, "method": run.method, "seed": job.seed, "stats": stats });
        presenter.finish_with_json(&members, board)
    }
}
