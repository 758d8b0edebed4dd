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

    /// Checks that this is a whole solution of `puzzle`: it has the puzzle's size, keeps its
    /// queens, and avoids its blocked squares and excluded diagonals.
    ///
    /// ```
    /// use queens_core::{Board, PartialBoard, Square, Topology, Violation};
    /// use queens_formats::Position;
    ///
    /// let answer = Position::from(Board::new(vec![1, 3, 0, 2])?);
    /// let puzzle = PartialBoard::new(4).with_queens([Square::new(0, 2)])?;
    /// let verdict = answer.verify_against(&puzzle, Topology::Planar, 1.try_into()?);
    /// assert_eq!(verdict, Err(Violation::MissingQueen(Square::new(0, 2))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first rule that it breaks.
    pub fn verify_against(
        &self,
        puzzle: &PartialBoard,
        topology: Topology,
        threads: NonZeroUsize,
    ) -> Result<(), Violation> {
        if self.n() != puzzle.n() {
            return Err(Violation::WrongSize {
                found: self.n(),
                expected: puzzle.n(),
            });
        }
        self.verify(topology, threads)?;
        // A solution has one queen in each row.
        let queen = |row: u32| match self {
            Self::Full(board) => Square::new(row, board.columns()[row as usize]),
            Self::Partial(partial) => partial.queens()[row as usize],
        };
        if let Some(&given) = puzzle
            .queens()
            .iter()
            .find(|given| queen(given.row) != **given)
        {
            return Err(Violation::MissingQueen(given));
        }
        puzzle.check_squares((0..self.n()).map(queen))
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
