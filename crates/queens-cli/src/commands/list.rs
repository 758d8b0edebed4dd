//! `queens list`

use std::io::Write;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use queens_backtrack::{Problem, Solutions};
use queens_core::{Limits, Outcome, Stop};
use queens_formats::Writer;
use serde_json::json;

use crate::input::{Puzzle, search_problem};
use crate::number;
use crate::options::{Common, Surface, Timeout, Writing};
use crate::present::Presenter;
use crate::status::{Status, say};

/// How long a solution may wait in the buffer for others to join it.
const LINGER: Duration = Duration::from_millis(20);

const EXAMPLES: &str = "\
Examples:
  queens list 6
  queens list 20 --limit 3
  queens list 8 --unique -o twelve.svg
  echo b4 d5 | queens list 8 --from -       the completions of a partial board";

/// Stream every solution, in lexicographic order
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct List {
    #[command(flatten)]
    puzzle: Puzzle,
    /// Keep only the first of a solution's turns and reflections
    #[arg(long)]
    unique: bool,
    #[command(flatten)]
    surface: Surface,
    /// Stop after this many solutions
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::whole)]
    limit: Option<u64>,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

impl List {
    pub(super) fn run(&self) -> Result<Status> {
        let (given, topology) = (self.puzzle.read(&self.common)?, self.surface.topology());
        let problem = search_problem(&given, topology)?;
        let mut presenter = Presenter::open(
            &self.common,
            &self.writing,
            &self.puzzle.numbering,
            topology,
        )?;
        presenter.options.puzzle = self.puzzle.is_from_a_file().then_some(&given);

        let mut writer = if self.common.json {
            presenter.begin_json(&json!({ "n": given.n() }), "solutions")?;
            Writer::json_columns(&mut presenter.output, presenter.options)
        } else {
            Writer::new(&mut presenter.output, presenter.options)
        };
        let (count, stop) =
            problem.map_or(Ok((0, None)), |problem| self.stream(&problem, &mut writer))?;
        writer.finish()?;
        if self.common.json {
            writeln!(presenter.output, ",\"count\":\"{count}\"}}")?;
        }

        // A listing that was cut short is not the whole file.
        if let Some(stop) = stop {
            return Ok(Status::of_stop(stop));
        }
        presenter.output.finish()?;
        if count == 0 && self.limit != Some(0) {
            say(self.puzzle.none_exists(&given, topology));
            return Ok(Status::No);
        }
        Ok(Status::Yes)
    }

    /// Writes the solutions, and returns how many, with the limit that cut them short.
    fn stream(
        &self,
        problem: &Problem,
        writer: &mut Writer<'_, impl Write>,
    ) -> Result<(u64, Option<Stop>)> {
        let limits = self.timeout.limits();
        let mut solutions = Solutions::new(problem)
            .with_threads(self.common.threads())
            .with_limits(&limits);
        let (mut count, mut is_flushed) = (0, true);
        while count < self.limit.unwrap_or(u64::MAX) {
            match solutions.next_solution() {
                Outcome::Found(board) if self.unique && !problem.is_first_of_class(board) => {}
                Outcome::Found(board) => {
                    writer.write(board)?;
                    count += 1;
                    // The search watches the clock anyway, so it can say when to flush.
                    if std::mem::take(&mut is_flushed) {
                        solutions = solutions.with_limits(&Limits::none().with_timeout(LINGER));
                    }
                }
                Outcome::NoSolution => break,
                Outcome::Stopped(stop) if is_flushed => return Ok((count, Some(stop))),
                Outcome::Stopped(_) => {
                    writer.flush()?;
                    if let Err(stop) = limits.poll() {
                        return Ok((count, Some(stop)));
                    }
                    (solutions, is_flushed) = (solutions.with_limits(&limits), true);
                }
            }
        }
        Ok((count, None))
    }
}
