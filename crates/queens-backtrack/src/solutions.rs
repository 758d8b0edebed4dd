//! Every solution in lexicographic order, as quickly as that order allows.
//!
//! A [`Descent`] fills the upper rows one by one, and each placement of them goes to a [`Tail`],
//! which lists the ways to fill the last sixteen.

mod tail;

use std::num::NonZeroUsize;

use queens_core::{Board, Limits, Outcome, Stop};

use crate::Problem;
use crate::descent::Descent;
use crate::meter::Meter;
use crate::stats::next_item;
use tail::Tail;

/// The solutions of a [`Problem`] in lexicographic order, in memory that does not grow with their
/// number.
///
/// [`next_solution`](Self::next_solution) lends each one without allocating. As an iterator it
/// yields copies, and a last `Err` if a limit ends it.
///
/// ```
/// use queens_backtrack::{Problem, Solutions};
///
/// let problem = Problem::empty(6)?;
/// let boards = Solutions::new(&problem).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(boards[0].to_string(), "2 4 6 1 3 5");
/// assert_eq!(Solutions::new(&problem).count_rest(), Ok(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solutions<'a> {
    problem: &'a Problem,
    descent: Descent<'a>,
    tail: Tail,
    board: Board,
    unique: bool,
    meter: Meter,
    stop_reported: bool,
}

impl<'a> Solutions<'a> {
    /// Stands before the first solution, with one thread and no limits.
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            descent: Descent::new(problem),
            tail: Tail::new(problem.backend),
            board: Board::default(),
            unique: false,
            meter: Meter::new(&Limits::none()),
            stop_reported: false,
        }
    }

    /// Sets the limits from here on. Nodes are visited in batches, so a node limit may be left a
    /// little short.
    ///
    /// A listing that was stopped goes on with the solution that was due. If it was refuting a
    /// subtree, it begins that again.
    #[must_use]
    pub fn with_limits(mut self, limits: &Limits) -> Self {
        self.set_limits(limits);
        self
    }

    /// [`with_limits`](Self::with_limits), for a listing that is only borrowed.
    pub fn set_limits(&mut self, limits: &Limits) {
        self.meter = Meter::new(limits);
        self.stop_reported = false;
    }

    /// Keeps only the solutions for which [`Problem::is_first_of_class`] holds.
    #[must_use]
    pub fn with_unique(self, unique: bool) -> Self {
        Self { unique, ..self }
    }

    /// Sets the threads that refute barren subtrees, which is most of the wait on a large board.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Self {
        self.descent.threads = threads;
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

    /// Lists the rest, and returns how many solutions that was.
    ///
    /// # Errors
    /// The limit that was reached first.
    pub fn count_rest(&mut self) -> Result<u64, Stop> {
        let mut solutions = 0;
        while self.advance()? {
            solutions += 1;
        }
        Ok(solutions)
    }

    /// The number of solutions up to the end or a limit, without saying which came first.
    #[deprecated(note = "a limit can make this too small; `count_rest` reports it")]
    pub fn count(self) -> usize {
        // `Iterator::count`, which this shadows, would take the last `Err` for a solution.
        self.flatten().count()
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        while self.advance_to_any()? {
            if !self.unique || self.problem.is_first_of_class(&self.board) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn advance_to_any(&mut self) -> Result<bool, Stop> {
        loop {
            self.meter.allow_board(self.problem.n())?;
            if self.tail.advance(&mut self.meter)? {
                break;
            } else if !self.load_next_tail()? {
                return Ok(false);
            }
        }
        let mut columns = std::mem::take(&mut self.board).into_columns();
        self.tail.write(&mut columns);
        self.board = Board::new(columns).expect("the tail's columns are on the board");
        Ok(true)
    }

    /// Moves on to the next placement of the upper rows, if there is one.
    // Inlined, it slows the loop over a tail's solutions.
    #[inline(never)]
    fn load_next_tail(&mut self) -> Result<bool, Stop> {
        let Some(node) = self
            .descent
            .next(tail::ROWS, &mut self.meter, &mut |_| {})?
        else {
            return Ok(false);
        };
        self.tail.load(node);
        self.board = self.problem.board(node.path().iter().copied());
        self.descent.retreat();
        Ok(true)
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Board, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = self.next_solution().map(Board::clone);
        next_item(outcome, &mut self.stop_reported)
    }
}
