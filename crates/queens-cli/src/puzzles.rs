//! The puzzles that a command is given: a size, or the files of `--from` and `--blocked`.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use clap::Args;
use queens::formats::{Purpose, ReadOptions};
use queens::{Limits, PartialBoard, Puzzle, Topology};

use crate::input::{self, Boards};
use crate::options::{Common, Numbering, Reading};
use crate::status::say;
use crate::{interrupt, number};

/// The files that describe a puzzle, or many.
#[derive(Args, Debug)]
pub(crate) struct PuzzleFiles {
    /// The puzzle in FILE: given queens, blocked squares and excluded diagonals; `-` is standard input
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Take every square in FILE as blocked
    #[arg(long, value_name = "FILE")]
    blocked: Option<PathBuf>,
    /// The file holds many puzzles: answer each in turn
    #[arg(long)]
    pub(crate) each: bool,
}

impl PuzzleFiles {
    /// The file that has the puzzles, and what it is read for.
    fn main(&self) -> Option<(&Path, Purpose)> {
        let from = self.from.as_deref().map(|path| (path, Purpose::Complete));
        from.or(self.blocked.as_deref().map(|path| (path, Purpose::Block)))
    }

    /// The name of the puzzle's file, without its folders.
    pub(crate) fn name(&self) -> Option<String> {
        let name = self.main()?.0.file_name().filter(|&name| name != "-")?;
        Some(name.to_string_lossy().into_owned())
    }

    pub(crate) fn are_given(&self) -> bool {
        self.main().is_some()
    }

    /// Refuses to read standard input for more than one of these files and `other`.
    pub(crate) fn check_standard_input(&self, other: Option<&Path>) -> Result<()> {
        let all = [self.from.as_deref(), self.blocked.as_deref(), other];
        let readers = all.into_iter().flatten().filter(|&path| path == "-");
        ensure!(readers.count() <= 1, "only one file can be standard input");
        Ok(())
    }

    /// The puzzles. If they cannot be read as they stand, they are read at the size `else_n`.
    pub(crate) fn open<'a>(
        &'a self,
        mut options: ReadOptions,
        else_n: Option<u32>,
        common: &'a Common,
    ) -> Result<Puzzles<'a>> {
        let (path, purpose) = self
            .main()
            .context("--each needs --from FILE or --blocked FILE")?;
        (options.purpose, options.is_one_per_line) = (purpose, self.each);
        let (name, mut source) = input::open(path, common)?;
        if else_n.is_some() && options.n.is_none() {
            let seen = Rc::new(RefCell::new(Vec::new()));
            let trial =
                queens::formats::Reader::new(Recorded(&mut source, seen.clone()), options).next();
            options.n = else_n.filter(|_| matches!(trial, Some(Err(_))));
            source = Box::new(io::Cursor::new(seen.take()).chain(source));
        }
        Ok(Puzzles {
            boards: Boards::new(name, source, options, common),
            blocked_file: self.blocked.as_deref().filter(|_| self.from.is_some()),
            blocked: None,
            options,
            common,
        })
    }
}

/// Keeps what is read, so that it can be read again.
struct Recorded<R>(R, Rc<RefCell<Vec<u8>>>);

impl<R: Read> Read for Recorded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.borrow_mut().extend_from_slice(&buffer[..count]);
        Ok(count)
    }
}

/// The puzzles of one file, each with the squares of `--blocked`.
pub(crate) struct Puzzles<'a> {
    pub(crate) boards: Boards<'a>,
    blocked_file: Option<&'a Path>,
    /// That file's squares, once the first puzzle has shown their board's size.
    blocked: Option<PartialBoard>,
    options: ReadOptions,
    common: &'a Common,
}

impl Puzzles<'_> {
    /// The only puzzle. All that a file of blocked squares lists is one puzzle.
    pub(crate) fn single(&mut self) -> Result<PartialBoard> {
        if self.options.purpose == Purpose::Block {
            return union(&mut self.boards);
        }
        let board = self.boards.single()?;
        self.with_blocked(board)
    }

    fn with_blocked(&mut self, board: PartialBoard) -> Result<PartialBoard> {
        let Some(path) = self.blocked_file else {
            return Ok(board);
        };
        let blocked = match &mut self.blocked {
            Some(blocked) => blocked,
            unread => {
                let mut options = self.options;
                (options.purpose, options.n, options.is_one_per_line) =
                    (Purpose::Block, Some(board.n()), false);
                let mut boards = Boards::open(path, options, self.common)?;
                let blocked = union(&mut boards)?;
                self.boards.adopt(boards);
                unread.insert(blocked)
            }
        };
        restricted(board, blocked).with_context(|| path.display().to_string())
    }
}

impl Iterator for Puzzles<'_> {
    type Item = Result<PartialBoard>;

    fn next(&mut self) -> Option<Result<PartialBoard>> {
        let position = self.boards.next()?;
        Some(position.and_then(|position| self.with_blocked(position.try_into_partial()?)))
    }
}

fn union(boards: &mut Boards<'_>) -> Result<PartialBoard> {
    let first = boards.next().context("there is no board in the input")??;
    boards.try_fold(first.try_into_partial()?, |all, next| {
        restricted(all, &next?.try_into_partial()?)
    })
}

/// `board` with the blocked squares and excluded diagonals of `other`.
fn restricted(board: PartialBoard, other: &PartialBoard) -> Result<PartialBoard> {
    let (n, other_n) = (board.n(), other.n());
    ensure!(
        n == other_n,
        "the blocked squares are on a board of {other_n} rows, and the puzzle has {n}"
    );
    let board = board.with_blocked(other.blocked().iter().copied())?;
    Ok(board.with_excluded(other.excluded().iter().copied())?)
}

/// A board to fill: an empty one, or a puzzle from a file.
#[derive(Args, Debug)]
pub(crate) struct PuzzleSource {
    /// The board's size, such as 8, 1_000_000 or 1e6; optional where the puzzle's file says it
    #[arg(value_name = "N", required_unless_present_any = ["from", "blocked"], allow_negative_numbers = true, value_parser = number::size)]
    n: Option<u32>,
    #[command(flatten)]
    pub(crate) files: PuzzleFiles,
    #[command(flatten)]
    pub(crate) numbering: Numbering,
    #[command(flatten)]
    reading: Reading,
}

impl PuzzleSource {
    pub(crate) fn open<'a>(&'a self, common: &'a Common) -> Result<Puzzles<'a>> {
        self.files.check_standard_input(None)?;
        let mut options = input::read_options(self.n, &self.numbering, &self.reading);
        options.base_may_yield = true;
        self.files.open(options, None, common)
    }

    /// `limits`, with an interrupt as one more. Among many puzzles an interrupt ends the process
    /// instead, since it must not wait for the next to be read.
    pub(crate) fn interruptible(&self, limits: Limits) -> Limits {
        match self.files.each {
            true => limits,
            false => limits.with_cancel(interrupt::defer()),
        }
    }

    /// The one board to fill.
    pub(crate) fn read(&self, common: &Common) -> Result<Given> {
        if !self.files.are_given() {
            let board = PartialBoard::new(self.n.context("N is missing")?);
            return Ok(Given {
                board,
                origin: Origin::Size,
            });
        }
        let mut puzzles = self.open(common)?;
        let board = puzzles.single()?;
        Ok(Given {
            board,
            origin: Origin::File(puzzles.boards.how_read()),
        })
    }
}

/// One board to fill.
pub(crate) struct Given {
    pub(crate) board: PartialBoard,
    pub(crate) origin: Origin,
}

pub(crate) enum Origin {
    Size,
    /// With the note on how it was read.
    File(String),
    /// Its place among many, counted from 1.
    Place(u64),
}

impl Given {
    /// The board, if it came from a file.
    pub(crate) fn partial(&self) -> Option<&PartialBoard> {
        (!matches!(self.origin, Origin::Size)).then_some(&self.board)
    }

    /// The board as the solver takes it.
    pub(crate) fn puzzle(&self) -> Puzzle<'_> {
        self.partial().map_or(self.board.n().into(), Puzzle::from)
    }

    /// Says that the search was fruitless, and how the puzzle was read.
    pub(crate) fn say_none_exists(&self, topology: Topology, common: &Common) {
        let kind = if topology == Topology::Toroidal {
            "toroidal "
        } else {
            ""
        };
        let cause = self
            .board
            .check(topology)
            .err()
            .map(|violation| format!(": {violation}"));
        let news = format!(
            "no {kind}completion exists{}",
            cause.as_deref().unwrap_or("")
        );
        match &self.origin {
            Origin::Size => say(format_args!(
                "no {kind}solution exists for n = {}",
                self.board.n()
            )),
            Origin::File(_) => say(news),
            Origin::Place(place) if cause.is_some() => {
                common.note(format_args!("puzzle {place}: {news}"))
            }
            Origin::Place(_) => {}
        }
        self.note_how_read(common);
    }

    pub(crate) fn note_how_read(&self, common: &Common) {
        if let Origin::File(note) = &self.origin {
            common.note(note);
        }
    }
}
