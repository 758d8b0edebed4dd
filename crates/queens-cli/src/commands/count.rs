//! `queens count`

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use queens_core::{PartialBoard, Stop, Topology};
use queens_count::{Backend, Checkpoint, CountError, Counter, MAX_N, Problem, Shard, Tally};
use serde_json::json;

use crate::input::{Puzzle, search_problem};
use crate::interrupt;
use crate::options::{Common, Surface, Timeout};
use crate::output::{Output, would_replace};
use crate::progress::{self, Progress};
use crate::status::{Status, say};

const SAVE_INTERVAL: Duration = Duration::from_secs(1);

const EXAMPLES: &str = "\
Examples:
  queens count 16
  queens count 12 --unique
  queens count 17 --checkpoint 17.json      safe to kill; the same command resumes
  queens count 17 --shard 3/8 -o 3.json     one part of eight, for `queens merge`
  echo b4 d5 | queens count 8 --from -      the completions of a partial board";

/// Count the solutions exactly, for N up to 28
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Count {
    #[command(flatten)]
    puzzle: Puzzle,
    /// Count a solution's turns and reflections as one
    #[arg(long)]
    unique: bool,
    #[command(flatten)]
    surface: Surface,
    /// Save the work to FILE every second, and resume from it
    #[arg(long, value_name = "FILE", conflicts_with = "from")]
    checkpoint: Option<PathBuf>,
    /// Count part I of K, and write a result for `queens merge`
    #[arg(
        long,
        value_name = "I/K",
        conflicts_with = "from",
        allow_hyphen_values = true
    )]
    shard: Option<Shard>,
    /// The instruction set [default: the fastest that this processor has]
    #[arg(long, value_enum, conflicts_with = "from")]
    backend: Option<InstructionSet>,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum InstructionSet {
    Portable,
    Avx2,
    Avx512,
}

impl Count {
    pub(super) fn run(&self) -> Result<Status> {
        let (given, topology) = (self.puzzle.read(&self.common)?, self.surface.topology());
        let output = Output::open(self.common.output.as_deref())?;
        if given != PartialBoard::new(given.n()) {
            return match self.count_completions(&given, topology)? {
                Ok(count) => print_count(output, &self.common, given.n(), count),
                Err(stop) => Ok(Status::of_stop(stop)),
            };
        }

        let Ok(problem) = Problem::new(given.n()) else {
            bail!(
                "exact counts go up to n = {MAX_N}; try `queens estimate {}`",
                given.n()
            );
        };
        let tally =
            match self.count_units(problem.with_topology(topology).with_unique(self.unique))? {
                Ok(tally) => tally,
                Err(stop) => return Ok(Status::of_stop(stop)),
            };
        if self.shard.is_some() {
            output.finish_with(tally.to_json().trim_end())?;
            return Ok(Status::Yes);
        }
        print_count(
            output,
            &self.common,
            given.n(),
            tally.total().ok_or(CountError::ImpossibleSum)?,
        )
    }

    fn count_completions(
        &self,
        given: &PartialBoard,
        topology: Topology,
    ) -> Result<Result<u128, Stop>> {
        let Some(problem) = search_problem(given, topology)? else {
            self.common.note(self.puzzle.none_exists(given, topology));
            return Ok(Ok(0));
        };
        let count = if self.unique {
            queens_backtrack::count_unique
        } else {
            queens_backtrack::count
        };
        Ok(progress::waiting(&self.common, "counting", || {
            count(&problem, self.common.threads(), &self.timeout.limits())
        }))
    }

    /// The finished tally, or the limit that stopped it.
    fn count_units(&self, problem: Problem) -> Result<Result<Tally, Stop>> {
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let limits = self.timeout.limits().with_cancel(interrupt::defer());
        let counter = Counter::new()
            .with_threads(self.common.threads())
            .with_backend(self.backend())
            .with_limits(limits);
        let (mut saver, mut tally) = match &self.checkpoint {
            Some(path) => {
                let is_safe =
                    self.shard.is_some() || !would_replace(self.common.output.as_deref(), path);
                ensure!(
                    is_safe,
                    "-o would replace the checkpoint {}",
                    path.display()
                );
                let name = format!("checkpoint {}", path.display());
                let (checkpoint, tally) =
                    Checkpoint::open(path, problem, shard).context(name.clone())?;
                (
                    Some(Saver {
                        checkpoint,
                        name,
                        last: Instant::now(),
                    }),
                    tally,
                )
            }
            None => (None, Tally::new(problem, shard)),
        };
        if tally.units_done() > 0 {
            self.common.note(format_args!(
                "resuming: {} of {} units are done",
                tally.units_done(),
                tally.units()
            ));
        }

        let mut progress = Progress::new(&self.common, tally.units_done());
        let mut saved = Ok(());
        let counted = counter.finish_watched(&mut tally, |so_far| {
            progress.show(so_far.units_done(), so_far.units());
            if let Some(saver) = saver
                .as_mut()
                .filter(|saver| saved.is_ok() && saver.last.elapsed() >= SAVE_INTERVAL)
            {
                saved = saver.save(so_far);
            }
            if saved.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        drop(progress);
        saved?;
        saver.as_mut().map_or(Ok(()), |saver| saver.save(&tally))?;
        match counted {
            Ok(()) => Ok(Ok(tally)),
            Err(CountError::Stopped(stop)) => {
                if saver.is_some() {
                    say(format_args!(
                        "saved {} of {} units; the same command resumes",
                        tally.units_done(),
                        tally.units()
                    ));
                }
                Ok(Err(stop))
            }
            Err(error) => Err(error.into()),
        }
    }

    fn backend(&self) -> Backend {
        match self.backend {
            None => Backend::fastest(),
            Some(InstructionSet::Portable) => Backend::Portable,
            Some(InstructionSet::Avx2) => Backend::Avx2,
            Some(InstructionSet::Avx512) => Backend::Avx512,
        }
    }
}

struct Saver {
    checkpoint: Checkpoint,
    /// How errors begin.
    name: String,
    last: Instant,
}

impl Saver {
    fn save(&mut self, tally: &Tally) -> Result<()> {
        self.last = Instant::now();
        self.checkpoint
            .save(tally)
            .with_context(|| self.name.clone())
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
