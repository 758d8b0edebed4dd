//! What a file can hold.

use std::num::NonZeroUsize;

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Board, PartialBoard, Square, Topology, Violation};

/// A board as it was read, right or wrong.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    /// One queen in every row, and nothing else.
    Full(Board),
    /// Anything else: empty or crowded rows, blocked squares, excluded diagonals.
    Partial(PartialBoard),
}

impl Position {
    /// The number of rows and of columns.
    pub fn n(&self) -> u32 {
        match self {
            Self::Full(board) => board.n(),
            Self::Partial(partial) => partial.n(),
        }
    }

    /// Checks that this is a whole solution.
    ///
    /// # Errors
    /// The first rule that it breaks.
    pub fn verify(&self, topology: Topology, threads: NonZeroUsize) -> Result<(), Violation> {
        match self {
            Self::Full(board) => Ok(board.verify_with_threads(topology, threads)?),
            Self::Partial(partial) => partial.verify(topology),
        }
    }

    /// The position as a puzzle to complete.
    pub fn into_partial(self) -> PartialBoard {
        match self {
            Self::Full(board) => PartialBoard::from(&board),
            Self::Partial(partial) => partial,
        }
    }

    /// [`Position::into_partial`] for a board that may be huge, since a full one doubles in size.
    ///
    /// # Errors
    /// If that does not fit in memory.
    pub fn try_into_partial(self) -> Result<PartialBoard, OutOfMemory> {
        if let Self::Full(board) = &self {
            memory::ensure(u64::from(board.n()) * size_of::<Square>() as u64)?;
        }
        Ok(self.into_partial())
    }
}

impl From<Board> for Position {
    fn from(board: Board) -> Self {
        Self::Full(board)
    }
}

impl From<PartialBoard> for Position {
    /// [`Position::Full`] if that loses nothing.
    fn from(partial: PartialBoard) -> Self {
        let board = is_unrestricted(&partial).then(|| partial.to_board());
        board.flatten().map_or(Self::Partial(partial), Self::Full)
    }
}

/// Whether a queen may stand on every square.
pub(crate) fn is_unrestricted(partial: &PartialBoard) -> bool {
    partial.blocked().is_empty() && partial.excluded().is_empty()
}
