//! Anything that can be written or drawn.

use std::fmt;

use queens_core::{Board, PartialBoard};

use crate::{Position, WriteError};

type Fill<'a> = &'a (dyn Fn(u64, &mut [u64]) + Sync);

/// A borrowed board: a [`Board`], a [`PartialBoard`], a [`Position`], a slice of 0-based columns,
/// or a [description](Source::described).
#[derive(Clone, Copy, Debug)]
pub struct Source<'a>(pub(crate) Content<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content<'a> {
    Full(Columns<'a>),
    Partial(&'a PartialBoard),
}

/// One column for each row.
#[derive(Clone, Copy)]
pub(crate) enum Columns<'a> {
    Board(&'a Board),
    Slice(&'a [u32]),
    Described(u64, Fill<'a>),
}

impl<'a> Source<'a> {
    /// A board that is never held in memory. `fill(first_row, columns)` gives the 0-based columns
    /// of the rows from `first_row` on. It is asked only about rows below `n`, in any order.
    pub fn described(n: u64, fill: &'a (impl Fn(u64, &mut [u64]) + Sync)) -> Self {
        Self(Content::Full(Columns::Described(n, fill)))
    }

    pub(crate) fn n(self) -> u64 {
        match self.0 {
            Content::Full(columns) => columns.n(),
            Content::Partial(partial) => partial.n().into(),
        }
    }
}

impl Columns<'_> {
    pub(crate) fn n(self) -> u64 {
        match self {
            Self::Board(board) => board.n().into(),
            Self::Slice(columns) => columns.len() as u64,
            Self::Described(n, _) => n,
        }
    }

    /// Fills `run` with the columns from `first_row` on, all of which are then below n.
    pub(crate) fn fill(self, first_row: u64, run: &mut [u64]) -> Result<(), WriteError> {
        let mut widen = |columns: &[u32]| {
            for (wide, &column) in run.iter_mut().zip(&columns[first_row as usize..]) {
                *wide = column.into();
            }
        };
        match self {
            Self::Board(board) => {
                widen(board.columns());
                return Ok(());
            }
            Self::Slice(columns) => widen(columns),
            Self::Described(_, fill) => fill(first_row, run),
        }
        let n = self.n();
        match run.iter().position(|&column| column >= n) {
            Some(index) => Err(WriteError::OffBoard {
                row: first_row + index as u64,
                n,
            }),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Columns<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} columns", self.n())
    }
}

impl<'a> From<&'a Board> for Source<'a> {
    fn from(board: &'a Board) -> Self {
        Self(Content::Full(Columns::Board(board)))
    }
}

impl<'a> From<&'a [u32]> for Source<'a> {
    fn from(columns: &'a [u32]) -> Self {
        Self(Content::Full(Columns::Slice(columns)))
    }
}

impl<'a> From<&'a PartialBoard> for Source<'a> {
    fn from(partial: &'a PartialBoard) -> Self {
        Self(Content::Partial(partial))
    }
}

impl<'a> From<&'a Position> for Source<'a> {
    fn from(position: &'a Position) -> Self {
        match position {
            Position::Full(board) => board.into(),
            Position::Partial(partial) => partial.into(),
        }
    }
}
