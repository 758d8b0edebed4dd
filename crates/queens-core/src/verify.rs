//! The verifier: whether queens attack each other, and whether a board keeps to its puzzle.
//!
//! It numbers lines by arithmetic of its own, never by [`Line::index`], so that a slip there cannot
//! mislead a solver and its judge alike. Each direction is checked in a pass of its own, which
//! keeps a single table in the cache and lets the passes of a large board run side by side.

mod repeats;

use std::num::NonZeroUsize;

use self::repeats::first_repeat;
use crate::{Board, Diagonal, Line, PartialBoard, Square, Topology, threads};

/// Below this size the tables fit the cache, and a thread costs more than it saves.
const LARGE_BOARD: u32 = 1 << 20;

/// Two queens that attack each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the queens at {first} and {second} share a {line}")]
#[non_exhaustive]
pub struct Attack {
    /// The queen that comes first in reading order.
    pub first: Square,
    /// The other queen.
    pub second: Square,
    /// The line that they share.
    pub line: Line,
}

/// The rule that a board breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// Two queens attack each other.
    #[error(transparent)]
    Attack(#[from] Attack),
    /// A queen stands on a blocked square.
    #[error("the queen at {0} stands on a blocked square")]
    Blocked(Square),
    /// This row has no queen.
    #[error("row {} has no queen", u64::from(*.0) + 1)]
    EmptyRow(u32),
    /// An answer lacks one of its puzzle's queens.
    #[error("the puzzle's queen at {0} is missing")]
    MissingQueen(Square),
    /// An answer is not of its puzzle's size.
    #[error("the board has {found} rows, and the puzzle has {expected}")]
    WrongSize {
        /// The answer's size.
        found: u32,
        /// The puzzle's size.
        expected: u32,
    },
    /// A queen stands on an excluded diagonal, and her square is not blocked as well.
    #[error("the queen at {0} stands on an excluded diagonal")]
    Excluded(Square),
}

impl Board {
    /// Checks that no two queens attack each other, in linear time and two bits a queen. If memory
    /// is short even of that, it takes more passes instead.
    ///
    /// ```
    /// use queens_core::{Board, Line, Topology};
    ///
    /// let attack = Board::new(vec![1, 3, 2, 0])?.verify(Topology::Planar).unwrap_err();
    /// assert_eq!((attack.first.row, attack.second.row, attack.line), (1, 2, Line::Rising));
    /// # Ok::<(), queens_core::BoardError>(())
    /// ```
    ///
    /// # Errors
    /// The attack on the topmost queen that an earlier one attacks.
    pub fn verify(&self, topology: Topology) -> Result<(), Attack> {
        self.verify_with_threads(topology, NonZeroUsize::MIN)
    }

    /// [`Board::verify`] with the same result. Given more than one thread, a large board gets one
    /// for each of its three passes.
    ///
    /// # Errors
    /// As for [`Board::verify`].
    pub fn verify_with_threads(
        &self,
        topology: Topology,
        threads: NonZeroUsize,
    ) -> Result<(), Attack> {
        let lines = [Line::Column, Line::Falling, Line::Rising];
        let pass = |line| self.attack_along(line, topology);
        if threads.get() == 1 || self.n() < LARGE_BOARD {
            return earliest(lines.map(pass));
        }
        let mut attacks = [None; 3];
        let passes = lines.into_iter().zip(&mut attacks);
        threads::for_each(lines.len(), passes, |(line, attack)| *attack = pass(line));
        earliest(attacks)
    }

    /// Whether no two queens attack each other.
    pub fn is_solution(&self, topology: Topology) -> bool {
        self.verify(topology).is_ok()
    }

    pub(crate) fn attack_along(&self, line: Line, topology: Topology) -> Option<Attack> {
        use {Line::*, Topology::*};
        let (n, columns) = (self.n(), self.columns());
        let queen = |row: usize, column| Square::new(row as u32, column);
        let along = move |line, topology| Direction { line, n, topology };
        let bound = along(line, topology).bound();
        // A closure with constant arguments gives each case a loop of its own, free of branches.
        let row = match (line, topology) {
            (Falling, Planar) => first_repeat(columns, bound, move |r, c| {
                along(Falling, Planar).line_through(queen(r, c))
            }),
            (Rising, Planar) => first_repeat(columns, bound, move |r, c| {
                along(Rising, Planar).line_through(queen(r, c))
            }),
            (Column, _) => first_repeat(columns, bound, |_, column| column.into()),
            _ => first_repeat(columns, bound, move |r, c| {
                along(line, topology).line_through(queen(r, c))
            }),
        }?;
        Some(along(line, topology).attack_on(queen(row, columns[row]), self.queens()))
    }
}

impl PartialBoard {
    /// Whether `square` is on the board, not blocked and on no excluded diagonal.
    pub fn allows(&self, square: Square) -> bool {
        let number = |line| {
            let (n, topology) = (self.n(), Topology::Planar);
            Direction { line, n, topology }.line_through(square)
        };
        let is_excluded = |diagonal| self.excluded().binary_search(&diagonal).is_ok();
        square.row.max(square.column) < self.n()
            && self.blocked().binary_search(&square).is_err()
            && !is_excluded(Diagonal::Falling(number(Line::Falling)))
            && !is_excluded(Diagonal::Rising(number(Line::Rising)))
    }

    /// Checks the queens that are there: none attacks another or stands where it may not.
    ///
    /// # Errors
    /// An attack if there is one, or else a queen on a forbidden square.
    pub fn check(&self, topology: Topology) -> Result<(), Violation> {
        let (n, queens) = (self.n(), self.queens());
        earliest(Line::ALL.map(|line| {
            let direction = Direction { line, n, topology };
            let number = |_, queen| direction.line_through(queen);
            let second = first_repeat(queens, direction.bound(), number)?;
            Some(direction.attack_on(queens[second], queens.iter().copied()))
        }))?;
        self.check_squares(queens.iter().copied())
    }

    /// Checks that `queens`, which are on the board, stand where they may.
    ///
    /// # Errors
    /// What forbids the first who does not.
    #[doc(hidden)]
    pub fn check_squares(&self, mut queens: impl Iterator<Item = Square>) -> Result<(), Violation> {
        match queens.find(|&queen| !self.allows(queen)) {
            None => Ok(()),
            Some(queen) if self.blocked().contains(&queen) => Err(Violation::Blocked(queen)),
            Some(queen) => Err(Violation::Excluded(queen)),
        }
    }

    /// Checks that this is a whole solution.
    ///
    /// # Errors
    /// What [`PartialBoard::check`] finds, or else the first row without a queen.
    pub fn verify(&self, topology: Topology) -> Result<(), Violation> {
        self.check(topology)?;
        let is_empty = |&row: &u32| {
            self.queens()
                .get(row as usize)
                .is_none_or(|queen| queen.row != row)
        };
        (0..self.n())
            .find(is_empty)
            .map_or(Ok(()), |row| Err(Violation::EmptyRow(row)))
    }

    /// Whether `board` has this size, keeps every given queen and uses only allowed squares.
    /// Attacks are for [`Board::verify`] to find.
    pub fn admits(&self, board: &Board) -> bool {
        let is_kept = |given: &Square| board.columns()[given.row as usize] == given.column;
        board.n() == self.n()
            && self.queens().iter().all(is_kept)
            && board.queens().all(|queen| self.allows(queen))
    }
}

/// The parallel lines of one board.
#[derive(Clone, Copy)]
struct Direction {
    line: Line,
    n: u32,
    topology: Topology,
}

impl Direction {
    /// The attack on `second` by the first of `queens` on her line.
    fn attack_on(self, second: Square, mut queens: impl Iterator<Item = Square>) -> Attack {
        let first = queens.find(|&queen| self.line_through(queen) == self.line_through(second));
        Attack {
            first: first.expect("she is one of them"),
            second,
            line: self.line,
        }
    }

    /// A number that the squares of one line have in common. On the plane, a diagonal has the
    /// number that [`Diagonal`] gives it.
    #[inline(always)]
    fn line_through(self, square: Square) -> u64 {
        let from_left = u64::from(square.column);
        let from_edge = match self.line {
            Line::Row => return square.row.into(),
            Line::Column => return from_left,
            Line::Rising => from_left,
            Line::Falling => u64::from(self.n - 1 - square.column),
        };
        let steps_from_corner = u64::from(square.row) + from_edge;
        match self.topology {
            Topology::Planar => steps_from_corner,
            Topology::Toroidal => steps_from_corner
                .checked_sub(self.n.into())
                .unwrap_or(steps_from_corner),
        }
    }

    /// Every line's number is below this.
    #[inline(always)]
    fn bound(self) -> u64 {
        match (self.line, self.topology) {
            (Line::Falling | Line::Rising, Topology::Planar) => 2 * u64::from(self.n),
            _ => self.n.into(),
        }
    }
}

fn earliest(attacks: impl IntoIterator<Item = Option<Attack>>) -> Result<(), Attack> {
    let found = attacks.into_iter().flatten();
    found.min_by_key(|attack| attack.second).map_or(Ok(()), Err)
}
