//! A board in any state: some queens, blocked squares and excluded diagonals.

use crate::verify::verify_queens;
use crate::{Attack, Board, BoardError, Diagonal, Line, Square, Topology};

/// Any queens, blocked squares and excluded diagonals on an `n` × `n` board.
///
/// It is both a problem to complete and a faithful record of a wrong answer, so its queens may
/// attack each other. Everything is on the board, sorted and free of repeats, and memory grows
/// with what is listed, not with `n`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PartialBoard {
    n: u32,
    queens: Vec<Square>,
    blocked: Vec<Square>,
    excluded: Vec<Diagonal>,
}

/// The rule that a board breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// Two queens attack each other.
    #[error(transparent)]
    Attack(#[from] Attack),
    /// A queen stands on a blocked square or an excluded diagonal.
    #[error("the queen at {0} stands on a blocked square")]
    Blocked(Square),
    /// This row has no queen.
    #[error("row {} has no queen", u64::from(*.0) + 1)]
    EmptyRow(u32),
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

    /// Whether `square` is on the board, not blocked and on no excluded diagonal.
    pub fn allows(&self, square: Square) -> bool {
        let is_excluded = |diagonal| self.excluded.binary_search(diagonal).is_ok();
        square.row.max(square.column) < self.n
            && self.blocked.binary_search(&square).is_err()
            && !Diagonal::through(square, self.n).iter().any(is_excluded)
    }

    /// Checks the queens that are there: none attacks another or stands where it may not.
    ///
    /// # Errors
    /// An attack if there is one, or else a queen on a forbidden square.
    pub fn check(&self, topology: Topology) -> Result<(), Violation> {
        verify_queens(&self.queens, self.n, topology)?;
        let misplaced = self.queens.iter().find(|&&queen| !self.allows(queen));
        misplaced.map_or(Ok(()), |&queen| Err(Violation::Blocked(queen)))
    }

    /// Checks that this is a whole solution.
    ///
    /// # Errors
    /// What [`PartialBoard::check`] finds, or else the first row without a queen.
    pub fn verify(&self, topology: Topology) -> Result<(), Violation> {
        self.check(topology)?;
        let is_empty = |&row: &u32| {
            self.queens
                .get(row as usize)
                .is_none_or(|queen| queen.row != row)
        };
        (0..self.n)
            .find(is_empty)
            .map_or(Ok(()), |row| Err(Violation::EmptyRow(row)))
    }

    /// Whether `board` has this size, keeps every given queen and uses only allowed squares.
    /// Attacks are for [`Board::verify`] to find.
    pub fn admits(&self, board: &Board) -> bool {
        let is_kept = |given: &Square| board.columns()[given.row as usize] == given.column;
        board.n() == self.n
            && self.queens.iter().all(is_kept)
            && board.queens().all(|queen| self.allows(queen))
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
