//! Reading boards and puzzles from a file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use queens::formats::{Position, Purpose, ReadOptions, Reader};
use queens::{Board, PartialBoard, Puzzle, Topology};

use crate::options::{Common, Numbering, Reading};
use crate::{number, wording};

/// Opens a file, or standard input for `-`, and returns it with its name for messages.
pub(crate) fn open(path: &Path, common: &Common) -> Result<(String, Box<dyn Read>)> {
    if path == "-" {
        if io::stdin().is_terminal() {
            common.note("reading from the keyboard; end with Ctrl-D");
        }
        return Ok(("standard input".into(), Box::new(io::stdin().lock())));
    }
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok((path.display().to_string(), Box::new(file)))
}

/// The boards of one input. What the reader had to assume is passed on as notes.
pub(crate) struct Boards<'a> {
    name: String,
    reader: Reader<Box<dyn Read>>,
    notes_passed_on: usize,
    common: &'a Common,
}

impl<'a> Boards<'a> {
    fn open(path: &Path, mut options: ReadOptions, common: &'a Common) -> Result<Self> {
        let (name, source) = open(path, common)?;
        options.threads = common.threads();
        Ok(Self {
            name,
            reader: Reader::new(source, options),
            notes_passed_on: 0,
            common,
        })
    }

    fn single(mut self) -> Result<PartialBoard> {
        let position = self.reader.single().context(self.name.clone())?;
        self.pass_on_notes();
        Ok(position.try_into_partial()?)
    }

    fn pass_on_notes(&mut self) {
        for assumption in &self.reader.assumptions()[self.notes_passed_on..] {
            let note = wording::assumption(assumption);
            self.common
                .note(format_args!("note: {}: {note}", self.name));
            self.notes_passed_on += 1;
        }
    }
}

impl Iterator for Boards<'_> {
    type Item = Result<Position>;

    fn next(&mut self) -> Option<Result<Position>> {
        let next = self
            .reader
            .next()
            .map(|read| read.with_context(|| self.name.clone()));
        if !matches!(next, Some(Err(_))) {
            self.pass_on_notes();
        }
        next
    }
}

/// The one board of a file, which must have a queen in every row.
pub(crate) fn whole_board(path: &Path, common: &Common) -> Result<Board> {
    Boards::open(path, ReadOptions::default(), common)?
        .single()?
        .to_board()
        .with_context(|| format!("{}: every row needs exactly one queen", path.display()))
}

fn read_options(
    purpose: Purpose,
    n: Option<u32>,
    numbering: &Numbering,
    reading: &Reading,
) -> ReadOptions {
    let mut options = ReadOptions::new(purpose);
    (options.n, options.base, options.format) = (n, numbering.base, reading.input_format);
    options
}

/// A file of boards to check or show.
#[derive(Args, Debug)]
pub(crate) struct BoardFile {
    /// One board or many, in any common form; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The board's size, where the file leaves it open
    #[arg(short = 'n', long, value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    size: Option<u32>,
    #[command(flatten)]
    pub(crate) numbering: Numbering,
    #[command(flatten)]
    reading: Reading,
}

impl BoardFile {
    /// The boards. If they are to be rewritten, `--base` is about the output too, and so does not
    /// overrule what they show of their own base.
    pub(crate) fn boards<'a>(&self, are_rewritten: bool, common: &'a Common) -> Result<Boards<'a>> {
        let mut options = read_options(Purpose::Check, self.size, &self.numbering, &self.reading);
        options.base_may_yield = are_rewritten;
        Boards::open(&self.file, options, common)
    }
}

/// A board to fill: an empty one, or a puzzle from a file.
#[derive(Args, Debug)]
pub(crate) struct PuzzleSource {
    /// The board's size, such as 8, 1_000_000 or 1e6; optional where the --from file says it
    #[arg(value_name = "N", required_unless_present = "from", allow_negative_numbers = true, value_parser = number::size)]
    n: Option<u32>,
    /// Keep the queens in FILE, and avoid its blocked squares and excluded diagonals; `-` is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) numbering: Numbering,
    #[command(flatten)]
    reading: Reading,
}

impl PuzzleSource {
    pub(crate) fn is_from_a_file(&self) -> bool {
        self.from.is_some()
    }

    pub(crate) fn read(&self, common: &Common) -> Result<PartialBoard> {
        let Some(path) = &self.from else {
            return Ok(PartialBoard::new(self.n.context("N is missing")?));
        };
        let mut options = read_options(Purpose::Complete, self.n, &self.numbering, &self.reading);
        options.base_may_yield = true;
        Boards::open(path, options, common)?.single()
    }

    /// The board that was [read](Self::read), as the solver takes it.
    pub(crate) fn puzzle<'a>(&self, given: &'a PartialBoard) -> Puzzle<'a> {
        if self.is_from_a_file() {
            given.into()
        } else {
            given.n().into()
        }
    }

    /// The news that the search of `board` was fruitless.
    pub(crate) fn none_exists(&self, board: &PartialBoard, topology: Topology) -> String {
        let kind = if topology == Topology::Toroidal {
            "toroidal "
        } else {
            ""
        };
        match board.check(topology) {
            Err(violation) => format!("no {kind}completion exists: {violation}"),
            Ok(()) if self.is_from_a_file() => format!("no {kind}completion exists"),
            Ok(()) => format!("no {kind}solution exists for n = {}", board.n()),
        }
    }
}
