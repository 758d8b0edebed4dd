//! Every solution in lexicographic order, as quickly as that order allows.
//!
//! The upper rows are filled one by one, and each placement of them goes to a [`Tail`], which lists
//! the ways to fill the last sixteen. A barren subtree is far quicker to refute in another order,
//! so a queen goes into an upper row only once the complete search has found a solution under her.

mod tail;

use std::num::NonZeroUsize;

use queens_core::{Board, Limits, Outcome, Stop};

use crate::cover::{Goal, Tally, pool};
use crate::meter::Meter;
use crate::stats::next_item;
use crate::{Problem, Stats};
use tail::Tail;

/// The solutions of a [`Problem`] in lexicographic order, in memory that does not grow with their
/// number.
///
/// [`next_solution`](Self::next_solution) lends each one without allocating. As an iterator it
/// yields copies, and a last `Err` if a limit ends it.
#[derive(Clone, Debug)]
pub struct Solutions<'a> {
    problem: &'a Problem,
    /// The upper rows' queens. It is made at the first step, under the limits.
    tally: Option<Tally<'a>>,
    /// The first column that the tally's node has not tried, or `None` when all is done.
    next_column: Option<u32>,
    /// The last solution that the complete search found. It vouches for every node above it.
    witness: Option<Board>,
    tail: Tail,
    board: Board,
    threads: NonZeroUsize,
    meter: Meter,
    stop_reported: bool,
}

impl<'a> Solutions<'a> {
    /// Stands before the first solution, with one thread and no limits.
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            tally: None,
            next_column: Some(0),
            witness: None,
            tail: Tail::new(),
            board: Board::default(),
            threads: NonZeroUsize::MIN,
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
        self.meter = Meter::new(limits);
        self.stop_reported = false;
        self
    }

    /// Sets the threads that refute barren subtrees, which is most of the wait from about n = 35.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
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
        while !self.tail.advance(&mut self.meter)? {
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
        if self.tally.is_none() && self.next_column.is_some() {
            self.tally = Tally::new(self.problem, &mut self.meter)?;
            self.next_column = self.tally.as_ref().map(|_| 0);
        }
        let retreat = |tally: &mut Tally| tally.remove().map(|queen| queen.column + 1);
        while let (Some(tally), Some(from)) = (&mut self.tally, self.next_column) {
            let rows = tally.free_rows();
            if rows.len() <= tail::ROWS {
                self.tail.load(tally);
                self.board = self.problem.board(tally.path().iter().copied());
                self.next_column = retreat(tally);
                return Ok(true);
            }
            if from == 0
                && !self
                    .witness
                    .as_ref()
                    .is_some_and(|board| lies_under(board, tally))
            {
                let stats = &mut Stats::default();
                self.witness =
                    pool::search(tally, Goal::First, self.threads, &mut self.meter, stats)?.first;
            }
            let is_barren = from == 0 && self.witness.is_none();
            self.next_column = match tally.grid().next_open(rows[0], from).filter(|_| !is_barren) {
                Some(queen) => {
                    self.meter.spend(1, rows.len() as u64)?;
                    tally.place(queen);
                    Some(0)
                }
                None => retreat(tally),
            };
        }
        Ok(false)
    }
}

fn lies_under(board: &Board, node: &Tally) -> bool {
    node.path()
        .iter()
        .all(|queen| board.columns()[queen.row as usize] == queen.column)
}

impl Iterator for Solutions<'_> {
    type Item = Result<Board, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        let outcome = self.next_solution().map(Board::clone);
        next_item(outcome, &mut self.stop_reported)
    }
}
