//! The classic depth-first search: one row at a time, one event for every step.
//!
//! Between steps, `frames[d]` describes the expanded node at depth `d` on the current path, and
//! `rows[d]` is the row in which it places its children.

use std::convert::Infallible;

use queens_core::{Board, Budget, Limits, Line, Outcome, Square, Stop};

use crate::grid::Grid;
use crate::stats::next_item;
use crate::strategy::Chooser;
use crate::{Accounting, Observer, Problem, Stats, Strategy};

/// With more words in a row, a scan of all the rows takes too long to go unwatched.
const MOST_NARROW_WORDS: u64 = 16;

#[derive(Clone, Copy, Debug)]
struct Frame {
    /// Where the strategy found this node's row.
    position: usize,
    /// The column after the child tried last.
    next_column: u32,
    untried: u32,
}

/// A resumable depth-first search that visits exactly the nodes that its [`Strategy`] describes.
///
/// One call of [`next_solution`](Self::next_solution) is a terse search, `k` calls find `k`
/// solutions, and [`count_rest`](Self::count_rest) makes it a full search. As an iterator it yields
/// each solution, and a last `Err` if a limit ends it. To list solutions quickly, use
/// [`Solutions`](crate::Solutions).
///
/// ```
/// use queens_backtrack::{DepthFirst, Problem, Strategy};
///
/// let problem = Problem::empty(8)?;
/// let mut search = DepthFirst::new(&problem, Strategy::Lexicographic);
/// assert_eq!(search.next_solution().to_string(), "1 5 8 6 3 7 2 4");
/// assert_eq!(search.count_rest(), Ok(91));
/// # Ok::<(), queens_backtrack::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DepthFirst<'a, O = ()> {
    traversal: Traversal<'a>,
    observer: O,
}

#[derive(Clone, Debug)]
struct Traversal<'a> {
    problem: &'a Problem,
    grid: Grid<'a>,
    chooser: Chooser,
    rows: Vec<u32>,
    frames: Vec<Frame>,
    depth: usize,
    /// Whether the node at `depth` has yet to be looked at.
    unseen: bool,
    budget: Budget,
    stop_reported: bool,
    stats: Stats,
}

impl<'a> DepthFirst<'a> {
    /// A search that stands at the root, with no limits and no observer.
    pub fn new(problem: &'a Problem, strategy: Strategy) -> Self {
        let grid = Grid::new(&problem.layout);
        let path_bytes = problem.rows.len() * (size_of::<Frame>() + size_of::<u32>());
        let mut stats = Stats::at_root();
        stats.peak_bytes = grid.bytes() + path_bytes as u64;
        let traversal = Traversal {
            problem,
            grid,
            chooser: Chooser::new(strategy),
            rows: problem.rows.clone(),
            frames: Vec::with_capacity(problem.rows.len()),
            depth: 0,
            unseen: true,
            budget: Limits::none().budget(),
            stop_reported: false,
            stats,
        };
        Self {
            traversal,
            observer: (),
        }
    }

    /// Reports every later step to `observer`. Pass `&mut observer` to keep it.
    pub fn with_observer<O: Observer>(self, observer: O) -> DepthFirst<'a, O> {
        DepthFirst {
            traversal: self.traversal,
            observer,
        }
    }
}

impl<O: Observer> DepthFirst<'_, O> {
    /// Sets the limits from here on. A search that was stopped goes on from where it stood.
    #[must_use]
    pub fn with_limits(mut self, limits: &Limits) -> Self {
        self.traversal.budget = limits.budget();
        self.traversal.stop_reported = false;
        self
    }

    /// Searches on to the next solution. `NoSolution` means that there is no further one.
    pub fn next_solution(&mut self) -> Outcome<Board> {
        let found = self.traversal.advance(&mut self.observer);
        found.map(|()| self.traversal.board())
    }

    /// Searches the rest of the tree, and returns how many solutions were in it.
    ///
    /// # Errors
    /// The limit that was reached first.
    pub fn count_rest(&mut self) -> Result<u64, Stop> {
        let mut solutions = 0;
        loop {
            match self.traversal.advance(&mut self.observer) {
                Outcome::Found(()) => solutions += 1,
                Outcome::NoSolution => return Ok(solutions),
                Outcome::Stopped(stop) => return Err(stop),
            }
        }
    }

    /// The number of solutions up to the end or a limit, without saying which came first.
    #[deprecated(note = "a limit can make this too small; `count_rest` reports it")]
    pub fn count(self) -> usize {
        // `Iterator::count`, which this shadows, would take the last `Err` for a solution.
        self.flatten().count()
    }

    /// The work so far.
    pub fn stats(&self) -> Stats {
        self.traversal.stats
    }

    /// The work so far by FC-MRV's own rules, if that is the strategy.
    pub fn accounting(&self) -> Option<Accounting> {
        self.traversal.accounting()
    }

    /// The observer, to read between solutions.
    pub fn observer(&self) -> &O {
        &self.observer
    }
}

impl<O: Observer> Iterator for DepthFirst<'_, O> {
    type Item = Result<Board, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        next_item(self.next_solution(), &mut self.traversal.stop_reported)
    }
}

impl Traversal<'_> {
    fn advance(&mut self, observer: &mut impl Observer) -> Outcome<()> {
        loop {
            if std::mem::take(&mut self.unseen) {
                if self.depth == self.rows.len() {
                    observer.solution(self.depth as u32);
                    observer.counted(self.stats, self.accounting());
                    return Outcome::Found(());
                }
                if let Err(stop) = self.expand(observer) {
                    self.unseen = true;
                    return Outcome::Stopped(stop);
                }
            }
            if self
                .frames
                .get(self.depth)
                .is_some_and(|frame| frame.untried > 0)
            {
                if let Err(stop) = self.descend(observer) {
                    return Outcome::Stopped(stop);
                }
            } else if self.depth == 0 {
                return Outcome::NoSolution;
            } else {
                self.ascend(observer);
            }
        }
    }

    #[inline]
    fn expand(&mut self, observer: &mut impl Observer) -> Result<(), Stop> {
        let (position, choices) = if self.grid.words() > MOST_NARROW_WORDS {
            self.choose_within_limits()?
        } else {
            let (free_rows, spend) = (&mut self.rows[self.depth..], |_| Ok::<_, Infallible>(()));
            let Ok(choice) = self
                .chooser
                .choose(&self.grid, free_rows, self.depth == 0, spend);
            choice
        };
        self.frames.push(Frame {
            position,
            next_column: 0,
            untried: choices,
        });
        self.stats.expand(choices);
        observer.branch_on(Line::Row, self.rows[self.depth]);
        observer.expand(self.depth as u32, choices);
        observer.counted(self.stats, self.accounting());
        Ok(())
    }

    /// A stop leaves the chooser as it was, so that a resumed search draws the same ties.
    #[cold]
    fn choose_within_limits(&mut self) -> Result<(usize, u32), Stop> {
        let (mut chooser, free_rows) = (self.chooser.clone(), &mut self.rows[self.depth..]);
        let spend = |words| self.budget.spend(0, words);
        let choice = chooser.choose(&self.grid, free_rows, self.depth == 0, spend)?;
        self.chooser = chooser;
        Ok(choice)
    }

    #[inline]
    fn descend(&mut self, observer: &mut impl Observer) -> Result<(), Stop> {
        let rows_read = self.chooser.rows_read(self.rows.len() - self.depth);
        self.budget.spend(1, rows_read * self.grid.words())?;
        let frame = &mut self.frames[self.depth];
        let queen = self
            .grid
            .next_open(self.rows[self.depth], frame.next_column);
        let queen = queen.expect("an untried choice is an open square");
        frame.next_column = queen.column + 1;
        frame.untried -= 1;
        self.grid.place(queen);
        self.depth += 1;
        self.unseen = true;
        self.stats.placed += 1;
        observer.place(self.depth as u32, queen);
        Ok(())
    }

    #[inline]
    fn ascend(&mut self, observer: &mut impl Observer) {
        let queen = self.queen(self.depth - 1);
        // A solution has no frame, and leaving it is no backtrack.
        if let Some(frame) = self.frames.get(self.depth) {
            self.chooser
                .restore(&mut self.rows[self.depth..], frame.position);
            self.frames.pop();
            self.stats.backtracks += 1;
            observer.backtrack(self.depth as u32, queen);
            observer.counted(self.stats, self.accounting());
        }
        self.grid.remove(queen);
        self.depth -= 1;
    }

    #[inline]
    fn queen(&self, level: usize) -> Square {
        Square::new(self.rows[level], self.frames[level].next_column - 1)
    }

    #[inline]
    fn accounting(&self) -> Option<Accounting> {
        self.chooser.accounting(self.problem.n(), self.stats.placed)
    }

    fn board(&self) -> Board {
        self.problem
            .board((0..self.depth).map(|level| self.queen(level)))
    }
}
