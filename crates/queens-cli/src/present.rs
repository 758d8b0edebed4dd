//! Writing boards in the format that was asked for, or as suits the destination.

use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use queens::Topology;
use queens::formats::{Base, Format, Source, WriteOptions, Writer};
use serde_json::Value;

use crate::options::{Common, Numbering, Writing};
use crate::output::Output;

/// The largest board whose squares are drawn on a terminal.
const DRAWN: u64 = 32;
/// The largest board whose columns are printed on a terminal unasked.
const PRINTED: u64 = 1000;

pub(crate) struct Presenter<'a> {
    pub(crate) output: Output,
    pub(crate) options: WriteOptions<'a>,
    /// Whether the user asked for the format, by name or by the file's extension.
    pub(crate) is_format_chosen: bool,
    common: &'a Common,
}

impl<'a> Presenter<'a> {
    pub(crate) fn open(
        common: &'a Common,
        writing: &Writing,
        numbering: &Numbering,
        topology: Topology,
    ) -> Result<Self> {
        let output = Output::open(common.output.as_deref())?;
        let format = if common.json {
            Some(Format::Json)
        } else {
            writing
                .format
                .or_else(|| suggested_by(common.output.as_ref()?))
        };
        ensure!(
            format != Some(Format::Binary) || !output.is_terminal(),
            "the binary format is not for a terminal; use -o FILE"
        );
        let mut options = WriteOptions::new(format.unwrap_or_default());
        options.base = numbering.base.filter(|_| !common.json).unwrap_or(Base::One);
        options.threads = common.threads();
        options.topology = topology;
        Ok(Self {
            output,
            options,
            is_format_chosen: format.is_some(),
            common,
        })
    }

    /// Prepares for the answers to many puzzles, and returns what stands between two boards.
    pub(crate) fn expect_many(&mut self) -> Result<&'static str> {
        self.is_format_chosen = true;
        match self.options.format {
            Format::Board => Ok("\n"),
            Format::List | Format::Fen => Ok(""),
            _ if self.common.json => Ok(""),
            other => bail!(
                "--each cannot say \"none\" in the {other} format; use --json, or --format list, fen or board"
            ),
        }
    }

    /// Whether a person is watching, and has left the form of the output to us.
    pub(crate) fn is_for_a_person(&self) -> bool {
        self.output.is_terminal() && !self.is_format_chosen
    }

    /// Refuses a board of `n` queens that cannot fit on the disk.
    pub(crate) fn expect_board(&self, n: u64) -> Result<()> {
        self.output.expect_at_least(self.fewest_bytes(n))
    }

    /// Refuses so many boards of `n` queens if the format or the disk cannot hold them.
    pub(crate) fn expect_boards(&self, n: u64, boards: u64) -> Result<()> {
        queens::formats::check_room(self.options.format, n, boards)?;
        self.output
            .expect_at_least(self.fewest_bytes(n).saturating_mul(boards))
    }

    fn fewest_bytes(&self, n: u64) -> u64 {
        let bytes_per_queen = match self.options.format {
            Format::Svg => 0,
            Format::Binary => 4,
            _ => n.max(1).ilog10().into(),
        };
        n.saturating_mul(bytes_per_queen)
    }

    /// Writes a solution of `n` queens as the whole result.
    pub(crate) fn finish_with(mut self, board: Source<'_>, n: u64) -> Result<()> {
        self.write_only(board, n)?;
        self.output.finish()
    }

    /// Writes the one board of a result, which has `n` queens.
    pub(crate) fn write_only(&mut self, board: Source<'_>, n: u64) -> Result<()> {
        if self.is_for_a_person() && n > PRINTED {
            let advice = "Add -o FILE to save it, or --format list to print it here.";
            return Ok(writeln!(
                self.output,
                "A solution with {n} queens. {advice}"
            )?);
        }
        queens::formats::write(&mut self.output, board, self.options)?;
        if self.is_for_a_person() && !self.common.quiet && (1..=DRAWN).contains(&n) {
            self.draw(board)?;
        }
        Ok(())
    }

    /// Writes a JSON object as the whole result, with the columns of `board` as its last member.
    pub(crate) fn finish_with_json(
        mut self,
        members: &Value,
        board: Option<Source<'_>>,
    ) -> Result<()> {
        self.write_json(members, board)?;
        self.output.finish()
    }

    pub(crate) fn write_json(&mut self, members: &Value, board: Option<Source<'_>>) -> Result<()> {
        self.begin_json(members, "columns")?;
        match board {
            Some(board) => {
                queens::formats::write_json_columns(&mut self.output, board, self.options)?
            }
            None => self.output.write_all(b"null")?,
        }
        Ok(self.output.write_all(b"}\n")?)
    }

    /// Starts a stream of boards. With `--json` they are the `solutions` that follow `members`, and
    /// the caller ends the object.
    pub(crate) fn begin_stream(&mut self, members: &Value) -> Result<Writer<'a, &mut Output>> {
        if !self.common.json {
            return Ok(Writer::new(&mut self.output, self.options));
        }
        self.begin_json(members, "solutions")?;
        Ok(Writer::json_columns(&mut self.output, self.options))
    }

    /// Writes `members` and the name of one more, whose value is too large to build in memory.
    pub(crate) fn begin_json(&mut self, members: &Value, next: &str) -> Result<()> {
        let object = members.to_string();
        let unclosed = object.strip_suffix('}').unwrap_or(&object);
        Ok(write!(self.output, "{unclosed},\"{next}\":")?)
    }

    pub(crate) fn draw(&mut self, board: Source<'_>) -> Result<()> {
        let drawing = queens::formats::draw(board, self.options, self.output.has_colour())?;
        Ok(self.output.write_all(drawing.as_bytes())?)
    }
}

impl AsMut<Output> for Presenter<'_> {
    fn as_mut(&mut self) -> &mut Output {
        &mut self.output
    }
}

impl From<Presenter<'_>> for Output {
    fn from(presenter: Presenter<'_>) -> Self {
        presenter.output
    }
}

fn suggested_by(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "bin" => Some(Format::Binary),
        "cnf" => Some(Format::Dimacs),
        name @ ("csv" | "json" | "fen" | "svg" | "dimacs") => name.parse().ok(),
        _ => None,
    }
}
