//! Reading boards lazily from any source of bytes.
//!
//! Text passes through two stages. [`scan`] knows spelling, and turns lines and brackets into rows
//! of cells. [`build`] knows meaning, and gathers those rows into boards.

mod binary;
mod build;
mod digits;
mod input;
mod key;
mod numbers;
mod row;
mod scan;
mod store;

use std::io::{self, Read};
use std::num::NonZeroUsize;

use queens_core::memory::OutOfMemory;

use self::input::Input;
use self::scan::Scanner;
use crate::{Assumption, Base, FormatRemedy, InputFormat, Position};

/// What the input is for, which decides what `*` and a list's zeros mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// A board to verify or show: `*` is a queen.
    #[default]
    Check,
    /// A puzzle to complete: `*` is a blocked square.
    Complete,
}

/// How to read. By default everything is told from the content, on one thread.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the input is for.
    pub purpose: Purpose,
    /// The number of the first row and column, where the input does not declare it.
    pub base: Option<Base>,
    /// Lets input that can only count from 1 overrule `base`, for callers whose one setting also
    /// numbers their output.
    pub base_may_yield: bool,
    /// The kind of input.
    pub format: InputFormat,
    /// The size that every board must have.
    pub n: Option<u32>,
    /// How many threads parse a long list. The result is the same for any number.
    pub threads: NonZeroUsize,
}

impl ReadOptions {
    /// The default options for `purpose`.
    pub fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            base: None,
            base_may_yield: false,
            format: InputFormat::Auto,
            n: None,
            threads: NonZeroUsize::MIN,
        }
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new(Purpose::default())
    }
}

/// Why the input could not be read. A board that is readable but wrong is no error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The board does not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    /// The input ended before any board.
    #[error("there is no board in the input")]
    NoBoard,
    /// [`Reader::single`] found a second board.
    #[error("the input holds more than one board, and one is needed")]
    SeveralBoards,
    /// The text is malformed, or past a limit.
    #[error("line {line}: {cause}")]
    Invalid {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        cause: String,
    },
    /// The text has two readings, and an option must choose.
    #[error("line {line}: {cause}; {remedy}")]
    Ambiguous {
        /// The line, counted from 1.
        line: u64,
        /// What is unclear there.
        cause: String,
        /// What settles it, in words. [`ReadError::remedy`] has it as a value.
        remedy: &'static str,
    },
    /// The binary format is damaged, or from a later version.
    #[error("binary board {board}: {cause}")]
    Binary {
        /// The board's place in the file, counted from 1.
        board: u64,
        /// What is wrong with it.
        cause: String,
    },
}

impl ReadError {
    /// What would settle an input that has two readings.
    ///
    /// ```
    /// use queens_formats::{FormatRemedy, Purpose, ReadOptions, Reader};
    ///
    /// let mut options = ReadOptions::new(Purpose::Complete);
    /// let error = Reader::new("b4 d5".as_bytes(), options).single().unwrap_err();
    /// assert_eq!(error.remedy(), Some(FormatRemedy::SetSize));
    /// options.n = Some(8);
    /// assert!(Reader::new("b4 d5".as_bytes(), options).single().is_ok());
    /// ```
    pub fn remedy(&self) -> Option<FormatRemedy> {
        let Self::Ambiguous { remedy, .. } = self else {
            return None;
        };
        // The variant's fields are public and so fixed, which leaves the words to stand for it.
        let mut all = FormatRemedy::ALL.iter().copied();
        all.find(|known| known.words() == *remedy)
    }

    fn invalid(line: u64, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self::Invalid { line, cause }
    }

    fn ambiguous(line: u64, cause: impl Into<String>, remedy: FormatRemedy) -> Self {
        Self::Ambiguous {
            line,
            cause: cause.into(),
            remedy: remedy.words(),
        }
    }
}

/// A lazy iterator over the boards in a source, which needs no buffering of its own.
///
/// It yields at least one item, since input without a board is [`ReadError::NoBoard`], and it ends
/// after the first error.
///
/// ```
/// use queens_formats::{ReadOptions, Reader};
///
/// let log = "Solution 1: [1, 3, 0, 2]\nSolution 2: [2, 0, 3, 1]\n";
/// let boards = Reader::new(log.as_bytes(), ReadOptions::default()).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!((boards.len(), boards[0].n()), (2, 4));
/// # Ok::<(), queens_formats::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    input: Input<R>,
    options: ReadOptions,
    text: Scanner,
    state: State,
    boards: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Unopened,
    Text,
    Binary,
    Ended,
}

impl<R: Read> Reader<R> {
    /// Reads nothing until the first board is asked for.
    pub fn new(source: R, options: ReadOptions) -> Self {
        Self {
            input: Input::new(source),
            options,
            text: Scanner::new(options),
            state: State::Unopened,
            boards: 0,
        }
    }

    /// The input's only board.
    ///
    /// # Errors
    /// As for the iterator, and if there is a second board.
    pub fn single(&mut self) -> Result<Position, ReadError> {
        let first = self.next().ok_or(ReadError::NoBoard)??;
        match self.next().transpose()? {
            Some(_) => Err(ReadError::SeveralBoards),
            None => Ok(first),
        }
    }

    /// What the reader has assumed so far, to pass on to the user: each kind of assumption once.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.text.context().assumptions
    }

    /// The [`assumptions`](Self::assumptions) as lines of text.
    pub fn notes(&self) -> &[String] {
        &self.text.context().notes
    }

    fn read(&mut self) -> Result<Option<Position>, ReadError> {
        if self.state == State::Unopened {
            let is_binary = self.options.format == InputFormat::Binary;
            self.state = if is_binary || binary::is_next(&mut self.input)? {
                State::Binary
            } else {
                self.input.detect_encoding()?;
                State::Text
            };
        }
        let position = match self.state {
            State::Text => self.text.read(&mut self.input)?,
            State::Binary => binary::read(&mut self.input, self.boards + 1, self.options.n)?,
            _ => return Ok(None),
        };
        match position {
            None if self.boards == 0 => Err(ReadError::NoBoard),
            position => Ok(position),
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Position, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read().transpose();
        match item {
            Some(Ok(_)) => self.boards += 1,
            _ => self.state = State::Ended,
        }
        item
    }
}
