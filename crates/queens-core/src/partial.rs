//! A board in any state: some queens, blocked squares and excluded diagonals.

use crate::{Board, BoardError, Diagonal, Line, Square, Topology};

/// Any queens, blocked squares and excluded diagonals on an `n` × `n` board.
///
/// It is both a problem to complete and a faithful record of a wrong answer, so its queens may
/// attack each other. Everything is on the board, sorted and free of repeats, and memory grows
/// with what is listed, not with `n`.
///
/// ```
/// use queens_core::{Board, PartialBoard, Square, Topology};
///
/// let puzzle = PartialBoard::new(4)
///     .with_queens([Square::new(0, 1)])?
///     .with_blocked([Square::new(3, 3)])?;
/// assert_eq!(puzzle.check(Topology::Planar), Ok(()));
/// assert!(puzzle.admits(&Board::new(vec![1, 3, 0, 2])?));
/// # Ok::<(), queens_core::BoardError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PartialBoard {
    n: u32,
    queens: Vec<Square>,
    blocked: Vec<Square>,
    excluded: Vec<Diagonal>,
}

impl PartialBoard {
    /// An empty board.
    pub fn new(n: u32) -> Self {
        Self {
            n,
            ..Self::default()
        }
    }

    /// Adds queens.
    ///
    /// # Errors
    /// If one is off the board.
    pub fn with_queens(
        mut self,
        queens: impl IntoIterator<Item = Square>,
    ) -> Result<Self, BoardError> {
        add_squares(&mut self.queens, queens, self.n)?;
        Ok(self)
    }

    /// Adds squares on which no queen may stand. They do not stop attacks.
    ///
    /// # Errors
    /// If one is off the board.
    pub fn with_blocked(
        mut self,
        squares: impl IntoIterator<Item = Square>,
    ) -> Result<Self, BoardError> {
        add_squares(&mut self.blocked, squares, self.n)?;
        Ok(self)
    }

    /// Adds diagonals on which no queen may stand. They never wrap, even on the torus.
    ///
    /// # Errors
    /// If one is off the board.
    pub fn with_excluded(
        mut self,
        diagonals: impl IntoIterator<Item = Diagonal>,
    ) -> Result<Self, BoardError> {
        for diagonal in diagonals {
            let (Diagonal::Falling(index) | Diagonal::Rising(index)) = diagonal;
            if index >= Line::Rising.count(self.n, Topology::Planar) {
                return Err(BoardError::NoSuchDiagonal { index, n: self.n });
            }
            self.excluded.push(diagonal);
        }
        self.excluded.sort_unstable();
        self.excluded.dedup();
        Ok(self)
    }

    /// The number of rows and of columns.
    pub fn n(&self) -> u32 {
        self.n
    }

    /// The queens, in reading order.
    pub fn queens(&self) -> &[Square] {
        &self.queens
    }

    /// The squares that were blocked one by one, in reading order.
    pub fn blocked(&self) -> &[Square] {
        &self.blocked
    }

    /// The excluded diagonals, sorted.
    pub fn excluded(&self) -> &[Diagonal] {
        &self.excluded
    }

    /// The queens as a [`Board`], if every row has exactly one.
    pub fn to_board(&self) -> Option<Board> {
        if !self.queens.iter().map(|queen| queen.row).eq(0..self.n) {
            return None;
        }
        Board::new(self.queens.iter().map(|queen| queen.column).collect()).ok()
    }
}

impl From<&Board> for PartialBoard {
    fn from(board: &Board) -> Self {
        Self {
            queens: board.queens().collect(),
            ..Self::new(board.n())
        }
    }
}

fn add_squares(
    list: &mut Vec<Square>,
    squares: impl IntoIterator<Item = Square>,
    n: u32,
) -> Result<(), BoardError> {
    for square in squares {
        if square.row.max(square.column) >= n {
            return Err(BoardError::OffBoard { square, n });
        }
        list.push(square);
    }
    list.sort_unstable();
    list.dedup();
    Ok(())
}
