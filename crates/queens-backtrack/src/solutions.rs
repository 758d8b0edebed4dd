//! Every solution in lexicographic order, as quickly as that order allows.
//!
//! A cursor walks the upper rows, and hands each placement of them to a [`Tail`], which lists the
//! ways to fill the last sixteen.

mod tail;

use queens_core::{Board, Budget, Limits, Outcome, Stop};

use crate::stats::next_item;
use crate::{Cursor, Problem};
use tail::Tail;

/// The solutions of a [`Problem`] in lexicographic order, in memory that does not grow with their
/// number.
///
/// [`next_solution`](Self::next_solution) lends each one without allocating. As an iterator it
/// yields copies, and a last `Err` if a limit ends it.
#[derive(Clone, Debug)]
pub struct Solutions<'a> {
    problem: &'a Problem,
    cursor: Cursor<'a>,
    /// The first column that the cursor's node has not tried, or `None` when all is done.
    next_column: Option<u32>,
    tail: Tail,
    board: Board,
    budget: Budget,
    stop_reported: bool,
}

impl<'a> Solutions<'a> {
    /// Stands before the first solution, with no limits.
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            cursor: Cursor::new(problem),
            next_column: (!problem.fails_polya()).then_some(0),
            tail: Tail::new(),
            board: problem.board([]),
            budget: Limits::none().budget(),
            stop_reported: false,
        }
    }

    /// Sets the limits from here on. A listing that was stopped goes on from where it stood.
    ///
    /// Nodes are visited in batches, so a node limit may be left a few hundred short.
    #[must_use]
    pub fn with_limits(mut self, limits: &Limits) -> Self {
        self.budget = limits.budget();
        self.stop_reported = false;
        self
    }

    /// Lends the next solution. `NoSolution` means that there is no further one.
    pub fn next_solution(&mut self) -> Outcome<&Board> {
        match self.advance() {
            Ok(true) => Outcome::Found(&self.board),
            Ok(false) => Outcome::NoSolution,
            Err(stop) => Outcome::Stopped(stop),
        }
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        while !self.tail.advance(&mut self.budget)? {
            if !self.load_next_tail()? {
                return Ok(false);
            }
        }
        let mut columns = std::mem::take(&mut self.board).into_columns();
        self.tail.write(&mut columns);
        self.board = Board::new(columns).expect("the tail's columns are on the board");
        Ok(true)
    }

    /// Moves on to the next placement of the upper rows, if there is one.
    fn load_next_tail(&mut self) -> Result<bool, Stop> {
        while let Some(from) = self.next_column {
            let (grid, rows) = (self.cursor.grid(), self.cursor.rows_left());
            if rows.len() <= tail::ROWS {
                self.tail.load(self.problem, grid, rows);
                self.board = self.problem.board(self.cursor.path().iter().copied());
                self.retreat();
                return Ok(true);
            }
            match grid.next_open(rows[0], from) {
                Some(queen) => {
                    self.budget.spend(1, grid.words())?;
                    self.cursor.push(queen);
                    self.next_column = Some(0);
                }
                None => self.retreat(),
            }
        }
        Ok(false)
    }

    fn retreat(&mut self) {
        self.next_column = self.cursor.ascend().map(|queen| queen.column + 1);
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Board, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = self.next_solution().map(Board::clone);
        next_item(outcome, &mut self.stop_reported)
    }
}
