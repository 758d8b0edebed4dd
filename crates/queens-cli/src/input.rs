//! Reading boards from a file or standard input.

use std::fmt;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use queens::formats::{Position, Purpose, ReadError, ReadOptions, Reader, Summary};
use queens::{Board, PartialBoard};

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

/// The input that an error of reading is about, which messages name.
#[derive(Debug)]
pub(crate) struct Misread {
    name: String,
    options: ReadOptions,
}

impl Misread {
    /// The command that reads the input in the same way, and tells how.
    pub(crate) fn explainer(&self) -> &'static str {
        match (self.options.purpose, self.options.is_one_per_line) {
            (Purpose::Complete, false) => "queens show --explain --as puzzle",
            (Purpose::Complete, true) => "queens show --explain --as puzzles",
            (Purpose::Block, _) => "queens show --explain --as blocked",
            _ => "queens show --explain",
        }
    }
}

impl fmt::Display for Misread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// The boards of one input. What the reader had to assume is passed on as notes.
pub(crate) struct Boards<'a> {
    name: String,
    options: ReadOptions,
    reader: Reader<Box<dyn Read>>,
    notes: Vec<String>,
    /// How the other inputs of the same job were read.
    others: Vec<String>,
    has_no_board: bool,
    assumptions_passed_on: usize,
    common: &'a Common,
}

impl<'a> Boards<'a> {
    pub(crate) fn new(
        name: String,
        source: Box<dyn Read>,
        mut options: ReadOptions,
        common: &'a Common,
    ) -> Self {
        options.threads = common.threads();
        Self {
            name,
            options,
            reader: Reader::new(source, options),
            notes: Vec::new(),
            others: Vec::new(),
            has_no_board: false,
            assumptions_passed_on: 0,
            common,
        }
    }

    pub(crate) fn open(path: &Path, options: ReadOptions, common: &'a Common) -> Result<Self> {
        let (name, source) = open(path, common)?;
        Ok(Self::new(name, source, options, common))
    }

    pub(crate) fn single(&mut self) -> Result<PartialBoard> {
        let position = self.reader.single().with_context(|| self.misread())?;
        self.pass_on_notes();
        Ok(position.try_into_partial()?)
    }

    pub(crate) fn summary(&self) -> Summary {
        self.reader.summary()
    }

    /// Whether the input had only lines that say "none".
    pub(crate) fn has_only_unanswered(&self) -> bool {
        self.has_no_board && self.summary().unanswered() > 0
    }

    /// What has been assumed, each with the name of its input.
    pub(crate) fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Makes the notes on another input part of the notes on this.
    pub(crate) fn adopt(&mut self, other: Boards<'_>) {
        self.others
            .push(format!("{} as {}", other.name, other.summary()));
        self.others.extend(other.others);
        self.notes.extend(other.notes);
    }

    /// The note that goes with a "no", since a misread input is one cause of it.
    pub(crate) fn how_read(&self) -> String {
        let others: String = self
            .others
            .iter()
            .map(|other| format!("; {other}"))
            .collect();
        format!("note: {} was read as {}{others}", self.name, self.summary())
    }

    fn misread(&self) -> Misread {
        let (name, options) = (self.name.clone(), self.options);
        Misread { name, options }
    }

    fn pass_on_notes(&mut self) {
        for assumption in &self.reader.assumptions()[self.assumptions_passed_on..] {
            let note = format!("{}: {}", self.name, wording::assumption(assumption));
            self.common.note(format_args!("note: {note}"));
            self.notes.push(note);
            self.assumptions_passed_on += 1;
        }
    }
}

impl Iterator for Boards<'_> {
    type Item = Result<Position>;

    fn next(&mut self) -> Option<Result<Position>> {
        let next = self.reader.next();
        self.has_no_board = matches!(next, Some(Err(ReadError::NoBoard)));
        let next = next.map(|read| read.with_context(|| self.misread()));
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

pub(crate) fn read_options(
    n: Option<u32>,
    numbering: &Numbering,
    reading: &Reading,
) -> ReadOptions {
    let mut options = ReadOptions::default();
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
    pub(crate) fn path(&self) -> &Path {
        &self.file
    }

    pub(crate) fn options(&self) -> ReadOptions {
        read_options(self.size, &self.numbering, &self.reading)
    }
}
