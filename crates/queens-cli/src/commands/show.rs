//! `queens show`

mod explain;

use std::io::{self, Write};

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use queens::formats::{Format, Position, Purpose, WriteOptions, Writer};

use crate::input::{BoardFile, Boards};
use crate::options::{Common, Surface, Writing};
use crate::present::Presenter;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  echo 2 4 1 3 | queens show --draw
  echo 1 2 3 4 | queens show -o attacks.svg
  echo Qb4 Qd3 Qa2 Qc1 | queens show --format list
  echo Answer: 2413 | queens show --explain
  queens solve 1e6 | queens show -o density.svg
  echo b4 d5 | queens show --size 8 -o puzzle.cnf      a formula for a SAT solver";

/// Draw boards, or convert them to another format
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Show {
    #[command(flatten)]
    input: BoardFile,
    /// Draw as on a terminal, wherever the output goes
    #[arg(long, conflicts_with_all = ["format", "json"])]
    draw: bool,
    /// Print each line of the input with what it was taken for
    #[arg(long, conflicts_with_all = ["format", "draw"])]
    explain: bool,
    /// Read the input as another command does [default: board, or puzzle for a formula]
    #[arg(long = "as", value_name = "WHAT", ignore_case = true)]
    read_as: Option<ReadAs>,
    #[command(flatten)]
    surface: Surface,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum ReadAs {
    /// As verify does
    Board,
    /// As --from does
    Puzzle,
    /// As --from does with --each
    Puzzles,
    /// As --blocked does
    Blocked,
}

impl Show {
    pub(super) fn run(&self) -> Result<Status> {
        let mut options = self.input.options();
        // `--base` is about the output too, and so does not overrule what the boards show of theirs.
        options.base_may_yield = true;
        options.is_one_per_line = self.read_as == Some(ReadAs::Puzzles);
        options.purpose = match self.read_as {
            None | Some(ReadAs::Board) => Purpose::Check,
            Some(ReadAs::Puzzle | ReadAs::Puzzles) => Purpose::Complete,
            Some(ReadAs::Blocked) => Purpose::Block,
        };
        if self.explain {
            return explain::run(self.input.path(), options, &self.common);
        }
        let mut presenter = Presenter::open(
            &self.common,
            &self.writing,
            &self.input.numbering,
            self.surface.topology(),
        )?;
        if presenter.options.format == Format::Dimacs && self.read_as.is_none() {
            options.purpose = Purpose::Complete;
        }
        let mut boards = Boards::open(self.input.path(), options, &self.common)?;
        if self.draw || presenter.is_for_a_person() {
            for (place, position) in boards.enumerate() {
                let position = position?;
                presenter
                    .output
                    .write_all(if place == 0 { b"" } else { b"\n" })?;
                presenter.draw((&position).into())?;
            }
        } else {
            let first = boards.next().context("there is no board in the input")??;
            if !presenter.is_format_chosen {
                presenter.options.format = plainest_format(&first);
            }
            match boards.next() {
                None => queens::formats::write(&mut presenter.output, &first, presenter.options)?,
                Some(second) => self.convert_all(
                    [Ok(first), second].into_iter().chain(boards),
                    &mut presenter,
                )?,
            }
        }
        presenter.output.finish()?;
        Ok(Status::Yes)
    }

    fn convert_all(
        &self,
        boards: impl Iterator<Item = Result<Position>>,
        presenter: &mut Presenter<'_>,
    ) -> Result<()> {
        // `--json` promises one object, and the JSON format of several boards is an array.
        let (before, after) = if self.common.json {
            ("{\"boards\":", "}\n")
        } else {
            ("", "")
        };
        presenter.output.write_all(before.as_bytes())?;
        let mut writer = Writer::new(&mut presenter.output, presenter.options);
        for position in boards {
            writer.write(&position?)?;
        }
        writer.finish()?;
        Ok(presenter.output.write_all(after.as_bytes())?)
    }
}

/// The list, unless the board has something that a list cannot say.
fn plainest_format(position: &Position) -> Format {
    let holds_it = |&format: &Format| {
        matches!(position, Position::Full(_))
            || queens::formats::write(io::sink(), position, WriteOptions::new(format)).is_ok()
    };
    [Format::List, Format::Board]
        .into_iter()
        .find(holds_it)
        .unwrap_or(Format::Json)
}
