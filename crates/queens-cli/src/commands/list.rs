//! `queens list`

use std::io::Write;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use queens::formats::Writer;
use queens::{Limits, Listing, Outcome, Solver, Stop};
use serde_json::json;

use crate::options::{Common, Instructions, Surface, Timeout, WithOption, Writing};
use crate::output::until_closed;
use crate::present::Presenter;
use crate::puzzles::{Given, PuzzleSource};
use crate::status::Status;
use crate::{each, number};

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
    input: PuzzleSource,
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
    instructions: Instructions,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

impl List {
    pub(super) fn run(&self) -> Result<Status> {
        let presenter = || {
            Presenter::open(
                &self.common,
                &self.writing,
                &self.input.numbering,
                self.surface.topology(),
            )
        };
        if self.input.files.each {
            let mut presenter = presenter()?;
            presenter.expect_many()?;
            return each::run(
                &self.input,
                &self.common,
                presenter,
                "\n",
                |given, presenter| {
                    let status = self.write(given, self.listing(given)?, presenter)?;
                    if status != Status::Yes && !self.common.json {
                        presenter.output.write_last_line(status.word())?;
                    }
                    Ok(status)
                },
            );
        }
        let given = self.input.read(&self.common)?;
        let (listing, mut presenter) = (self.listing(&given)?, presenter()?);
        presenter.options.puzzle = given.partial();
        let status = self.write(&given, listing, &mut presenter)?;
        // A listing that was cut short is not the whole file.
        if matches!(status, Status::Yes | Status::No) {
            presenter.output.finish()?;
        }
        Ok(status)
    }

    fn listing(&self, given: &Given) -> Result<Listing> {
        Ok(self
            .common
            .solver()
            .with_topology(self.surface.topology())
            .with_unique(self.unique)
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_option(self.limit, Solver::with_max_solutions)
            .list(given.puzzle())?)
    }

    fn write(
        &self,
        given: &Given,
        listing: Listing,
        presenter: &mut Presenter<'_>,
    ) -> Result<Status> {
        let mut writer = presenter.begin_stream(&json!({ "n": given.board.n() }))?;
        let (count, stop) = stream(listing, &self.timeout.limits(), &mut writer)?;
        until_closed(|| Ok(writer.finish()?))?;
        if self.common.json {
            let ending = format_args!(",\"count\":\"{count}\"}}");
            presenter.output.write_last_line(ending)?;
        }
        if let Some(stop) = stop {
            return Ok(Status::of_stop(stop));
        }
        if count == 0 && self.limit != Some(0) {
            given.say_none_exists(self.surface.topology(), &self.common);
            return Ok(Status::No);
        }
        Ok(Status::Yes)
    }
}

/// Writes the solutions, and returns how many, with the limit that cut them short.
fn stream(
    mut listing: Listing,
    limits: &Limits,
    writer: &mut Writer<'_, impl Write>,
) -> Result<(u64, Option<Stop>)> {
    listing.set_limits(limits);
    let (mut count, mut is_flushed) = (0, true);
    loop {
        match listing.next_solution() {
            Outcome::Found(board) => {
                writer.write(board)?;
                count += 1;
                // The search watches the clock anyway, so it can say when to flush.
                if std::mem::take(&mut is_flushed) {
                    listing.set_limits(&Limits::none().with_timeout(LINGER));
                }
            }
            Outcome::NoSolution => return Ok((count, None)),
            Outcome::Stopped(stop) if is_flushed => return Ok((count, Some(stop))),
            Outcome::Stopped(_) => {
                writer.flush()?;
                if let Err(stop) = limits.poll() {
                    return Ok((count, Some(stop)));
                }
                listing.set_limits(limits);
                is_flushed = true;
            }
        }
    }
}
