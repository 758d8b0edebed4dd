//! A board with one queen in every row.

use std::fmt;

use crate::Square;
use crate::memory::OutOfMemory;

/// One queen in each row of an `n` × `n` board, stored as `columns[row]`.
///
/// Every column is on the board. The queens may still attack each other: see [`Board::verify`].
/// Boards compare lexicographically, and display as 1-based columns: `2 4 1 3`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Board {
    pub(crate) columns: Vec<u32>,
}

/// Why a board could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// A square lies outside the board.
    #[error("{square} is off the {n} × {n} board")]
    OffBoard {
        /// The square.
        square: Square,
        /// The board's size.
        n: u32,
    },
    /// A diagonal's number is not below `2n - 1`.
    #[error("the {n} × {n} board has no diagonal {index}")]
    NoSuchDiagonal {
        /// The diagonal's number.
        index: u64,
        /// The board's size.
        n: u32,
    },
    /// There are more rows than a `u32` can number.
    #[error("a board has at most {} rows", u32::MAX)]
    TooManyRows,
    /// Turning the board would put two queens in one row.
    #[error("the board cannot be turned, because column {} holds two queens", u64::from(*.0) + 1)]
    SharedColumn(u32),
    /// The board does not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
}

impl Board {
    /// The board whose queen in row `r` stands in `columns[r]`.
    ///
    /// ```
    /// use queens_core::Board;
    ///
    /// assert_eq!(Board::new(vec![1, 3, 0, 2])?.to_string(), "2 4 1 3");
    /// assert!(Board::new(vec![2, 4, 1, 3]).is_err());
    /// # Ok::<(), queens_core::BoardError>(())
    /// ```
    ///
    /// # Errors
    /// If a column is not below the number of rows.
    pub fn new(columns: Vec<u32>) -> Result<Self, BoardError> {
        let n = u32::try_from(columns.len()).map_err(|_| BoardError::TooManyRows)?;
        let board = Self { columns };
        // A maximum vectorises, and a search for the first offender does not.
        if board.columns.iter().copied().max() >= Some(n)
            && let Some(square) = board.queens().find(|queen| queen.column >= n)
        {
            return Err(BoardError::OffBoard { square, n });
        }
        Ok(board)
    }

    /// The number of rows, columns and queens.
    #[inline]
    pub fn n(&self) -> u32 {
        self.columns.len() as u32
    }

    /// Each row's column, from the top.
    #[inline]
    pub fn columns(&self) -> &[u32] {
        &self.columns
    }

    /// Gives up the board for its columns.
    pub fn into_columns(self) -> Vec<u32> {
        self.columns
    }

    /// The queens, from the top.
    #[inline]
    pub fn queens(&self) -> impl ExactSizeIterator<Item = Square> + Clone + '_ {
        let numbered = self.columns.iter().enumerate();
        numbered.map(|(row, &column)| Square::new(row as u32, column))
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for queen in self.queens() {
            let gap = if queen.row == 0 { "" } else { " " };
            write!(f, "{gap}{}", queen.column + 1)?;
        }
        Ok(())
    }
}
