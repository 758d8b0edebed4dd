//! Reading boards lazily from any source of bytes.
//!
//! Text passes through two stages. [`scan`] knows spelling: it takes off [`wrappers`], and offers
//! each line to the [`forms`] and brackets to [`nest`]. [`build`] knows meaning, and gathers what
//! they find into boards. Both keep to these rules:
//!
//! 1. Text that no form uses is passed over only if it is shown to be [`decoration`].
//! 2. Data under a [`name`] that is blocked, negated or unknown never becomes queens.
//! 3. Labels are known by their structure. Where a board could look the same, the reader stops or
//!    records an [`Assumption`].

mod binary;
mod build;
mod decoration;
mod digits;
mod error;
mod forms;
mod input;
mod ledger;
mod name;
mod nest;
mod numbers;
mod row;
mod scan;
mod store;
mod summary;
mod suspects;
mod word;
mod wrappers;

use std::io::Read;
use std::num::NonZeroUsize;

use self::build::{Builder, Draft, Notation, Pause};
pub use self::error::ReadError;
use self::error::{Result, refuse};
use self::forms::data::{Data, Line};
use self::input::Input;
pub use self::ledger::{Explanation, explain};
use self::name::{Binding, Name, Role};
use self::row::{Cell, Row, Shape};
use self::scan::Scanner;
pub use self::summary::Summary;
use self::word::pattern;
use crate::{Assumption, Base, InputFormat, Position};

/// What the input is for, which decides what `*` and a list's zeros mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// A board to verify or show: `*` is a queen.
    #[default]
    Check,
    /// A puzzle to complete: `*` is a blocked square.
    Complete,
    /// Squares to keep free: every square that the input names or marks is blocked.
    Block,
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
    /// The input lists many puzzles or answers. Each line of squares is then a puzzle of its own,
    /// and a line `none` counts as [unanswered](Summary::unanswered).
    pub is_one_per_line: bool,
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
            is_one_per_line: false,
            threads: NonZeroUsize::MIN,
        }
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self::new(Purpose::default())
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
        &self.text.builder.context.assumptions
    }

    /// The [`assumptions`](Self::assumptions) as lines of text.
    pub fn notes(&self) -> &[String] {
        &self.text.builder.context.notes
    }

    /// How the boards so far were read: how many, their size and their base.
    pub fn summary(&self) -> Summary {
        self.text.summary
    }

    fn open(&mut self) -> Result<(), ReadError> {
        if self.state == State::Unopened {
            let is_binary = self.options.format == InputFormat::Binary;
            self.state = if is_binary || binary::is_next(&mut self.input)? {
                State::Binary
            } else {
                self.input.detect_encoding()?;
                State::Text
            };
        }
        Ok(())
    }

    fn read(&mut self) -> Result<Option<Position>, ReadError> {
        let boards = self.open().map(|()| self.text.summary.boards)?;
        let position = match self.state {
            State::Text => self.text.read(&mut self.input)?,
            State::Binary => binary::read(&mut self.input, boards + 1, self.options.n)?,
            _ => return Ok(None),
        };
        match position {
            None if boards == 0 => Err(ReadError::NoBoard),
            position => Ok(position),
        }
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Position, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let item = self.read().transpose();
        match &item {
            Some(Ok(position)) => self.text.summary.add_board(position.n()),
            _ => {
                self.state = State::Ended;
                self.text.summary.unanswered = self.text.builder.record.unanswered;
            }
        }
        item
    }
}
