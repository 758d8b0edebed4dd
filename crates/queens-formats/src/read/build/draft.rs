//! Queens as they were written, before size and base are settled.

use queens_core::{BoardError, PartialBoard, Square};

use super::pairs::{Notation, Pairs};
use crate::read::error::{ReadError, invalid};
use crate::read::row::{CellSummary, EMPTY};
use crate::read::{Result, Row};

#[derive(Debug)]
pub(in crate::read) enum Draft {
    List(Row, CellSummary),
    Pairs(Pairs),
    /// A whole position, and whether it has marks and not just 0 and 1.
    Drawn(u64, PartialBoard, bool),
}

impl Draft {
    pub(in crate::read) fn list(row: Row) -> Self {
        let summary = CellSummary::of(&row);
        Self::List(row, summary)
    }

    pub(in crate::read) fn no_queens(line: u64) -> Self {
        Self::Pairs(Pairs::new(line, Notation::Table))
    }

    /// A board that needs no more interpreting.
    pub(in crate::read) fn position(line: u64, n: u32, queens: Vec<Square>) -> Result<Self> {
        let board = PartialBoard::new(n).with_queens(queens);
        Ok(Self::Drawn(line, board.map_err(at(line))?, true))
    }

    pub(super) fn line(&self) -> u64 {
        match self {
            Self::List(row, _) => row.line,
            Self::Pairs(pairs) => pairs.line,
            Self::Drawn(line, ..) => *line,
        }
    }

    /// How an explanation describes it.
    pub(super) fn form(&self) -> &'static str {
        match self {
            Self::List(..) => "a list of columns",
            Self::Pairs(pairs) if pairs.len() == 0 => "no queens",
            Self::Pairs(pairs) if pairs.is_chess() => "queens on chess squares",
            Self::Pairs(_) => "queens by row and column",
            Self::Drawn(..) => "a grid or a position",
        }
    }

    /// Whether its marks show it to be a board, whatever it is called.
    pub(super) fn is_marked(&self) -> bool {
        match self {
            Self::List(row, summary) => summary.marks > 0 && row.contains(&EMPTY),
            Self::Pairs(_) => false,
            Self::Drawn(.., has_marks) => *has_marks,
        }
    }
}

pub(super) fn at(line: u64) -> impl Fn(BoardError) -> ReadError {
    move |error| invalid(line, error.to_string())
}
