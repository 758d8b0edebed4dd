//! Every solution in lexicographic order, as quickly as that order allows.
//!
//! The upper rows are filled one by one, and each placement of them goes to a [`Tail`], which lists
//! the ways to fill the last sixteen. A barren subtree is far quicker to refute in another order,
//! so a queen goes into an upper row only once the complete search has found a solution under her.

mod tail;

use std::num::NonZeroUsize;

use queens_core::{Board, Limits, Outcome, Stop};

use crate::meter::Meter;
use crate::propagation::{Domains, Goal, scheduler};
use crate::stats::next_item;
use crate::{Problem, Stats};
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
    /// The upper rows' queens. It is made at the first step, under the limits.
    domains: Option<Domains<'a>>,
    /// The first column that the current node has not tried, or `None` when all is done.
    next_column: Option<u32>,
    /// The last solution that the complete search found. It vouches for every node above it.
    witness: Option<Board>,
    tail: Tail,
    board: Board,
    threads: NonZeroUsize,
    unique: bool,
    meter: Meter,
    stop_reported: bool,
}

impl<'a> Solutions<'a> {
    /// Stands before the first solution, with one thread and no limits.
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            domains: None,
            next_column: Some(0),
            witness: None,
            tail: Tail::new(problem.backend),
            board: Board::default(),
            threads: NonZeroUsize::MIN,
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
        if self.domains.is_none() && self.next_column.is_some() {
            self.domains = Domains::new(self.problem, &mut self.meter)?;
            self.next_column = self.domains.as_ref().map(|_| 0);
        }
        let retreat = |domains: &mut Domains| domains.remove().map(|queen| queen.column + 1);
        while let (Some(domains), Some(from)) = (&mut self.domains, self.next_column) {
            let rows = domains.free_rows();
            if rows.len() <= tail::ROWS {
                self.tail.load(domains);
                self.board = self.problem.board(domains.path().iter().copied());
                self.next_column = retreat(domains);
                return Ok(true);
            }
            if from == 0
                && !self
                    .witness
                    .as_ref()
                    .is_some_and(|board| lies_under(board, domains))
            {
                let stats = &mut Stats::default();
                self.witness =
                    scheduler::search(domains, Goal::First, self.threads, &mut self.meter, stats)?
                        .first;
            }
            let is_barren = from == 0 && self.witness.is_none();
            self.next_column = match domains
                .grid()
                .next_open(rows[0], from)
                .filter(|_| !is_barren)
            {
                Some(queen) => {
                    self.meter.spend(1, rows.len() as u64)?;
                    domains.place(queen);
                    Some(0)
                }
                None => retreat(domains),
            };
        }
        Ok(false)
    }
}

fn lies_under(board: &Board, node: &Domains) -> bool {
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
