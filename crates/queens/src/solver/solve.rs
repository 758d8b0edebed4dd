//! Finding one solution, and having the verifier check it.

mod auto;
mod local;

use super::{Solver, tree};
use crate::event::{AnyObserver, Relay};
use crate::method::Engine;
use crate::report::timed;
use crate::{Board, Error, Event, Job, Method, Outcome, Puzzle, Report, Setting};

impl Solver {
    /// Finds a solution of a given size, or a completion of a partial board. The verifier checks
    /// every board before it is returned.
    ///
    /// ```
    /// use queens::{Solver, Topology};
    ///
    /// let puzzle = queens::parse_puzzle("b4 d5", 8)?;
    /// let board = Solver::new().with_seed(7).solve(&puzzle)?.outcome.found().expect("two exist");
    /// assert!(puzzle.admits(&board) && board.is_solution(Topology::Planar));
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the method cannot honour a setting, or the board does not fit in memory.
    pub fn solve<'a>(&self, puzzle: impl Into<Puzzle<'a>>) -> Result<Report, Error> {
        self.solve_and_verify(&puzzle.into(), None::<&mut Relay>)
    }

    /// [`solve`](Self::solve), telling `observer` of every step. The method must be set, to any
    /// but `auto`, `local`, `complete` and `odd`.
    ///
    /// ```
    /// use queens::{Event, Method, Solver};
    ///
    /// let mut taken_back = Vec::new();
    /// Solver::new().with_method(Method::Lex).solve_observed(4, |event| {
    ///     if let Event::Backtrack { queen, .. } = event {
    ///         taken_back.push((queen.row, queen.column));
    ///     }
    /// })?;
    /// assert_eq!(taken_back, [(1, 2), (2, 1), (1, 3), (0, 0)]);
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`solve`](Self::solve).
    pub fn solve_observed<'a>(
        &self,
        puzzle: impl Into<Puzzle<'a>>,
        mut observer: impl FnMut(Event<'_>),
    ) -> Result<Report, Error> {
        self.solve_and_verify(&puzzle.into(), Some(&mut Relay(&mut observer)))
    }

    pub(super) fn solve_and_verify(
        &self,
        puzzle: &Puzzle,
        observer: Option<&mut impl AnyObserver>,
    ) -> Result<Report, Error> {
        let arguments = [
            puzzle.setting(),
            observer.as_ref().map(|_| Setting::Observer),
        ];
        self.check(Job::Solve, self.method, &arguments)?;
        timed(|| self.verified(puzzle, self.search(puzzle, observer)?))
    }

    /// Passes `report` on, unless it has a board that does not solve `puzzle`.
    pub(super) fn verified(&self, puzzle: &Puzzle, report: Report) -> Result<Report, Error> {
        let is_right = |board: &Board| {
            board.n() == puzzle.n()
                && board
                    .verify_with_threads(self.topology, self.threads())
                    .is_ok()
                && (!puzzle.is_partial || puzzle.given.admits(board))
        };
        match &report.outcome {
            Outcome::Found(board) if !is_right(board) => Err(Error::WrongBoard {
                method: report.method,
                seed: self.seed,
            }),
            _ => Ok(report),
        }
    }

    fn search(
        &self,
        puzzle: &Puzzle,
        observer: Option<&mut impl AnyObserver>,
    ) -> Result<Report, Error> {
        let (job, method, n) = (Job::Solve, self.method, puzzle.n());
        let (outcome, counters) = match method.engine() {
            Engine::Auto => return self.auto(puzzle),
            Engine::Tuned => return self.tuned(puzzle, &self.limits),
            Engine::Complete => return self.complete(puzzle),
            Engine::Classic(search) => match observer {
                Some(observer) => self.classic(search, n, observer)?,
                None => self.classic(search, n, &mut ())?,
            },
            // These searches would take for ever to find out what Pólya proved.
            Engine::Tree(_) if self.topology.fails_polya(n.into()) => tree::refuted_at_once(),
            Engine::Tree(search) => match (self.problem(&puzzle.given)?, observer) {
                (None, _) => tree::refuted_at_once(),
                (Some(problem), Some(observer)) => self.tree(search, &problem, 1, observer)?,
                (Some(problem), None) => self.tree(search, &problem, 1, ())?,
            },
            Engine::FittingConstruction
            | Engine::Weighted
            | Engine::Counter(_)
            | Engine::Formula(_)
            | Engine::Enumeration
            | Engine::Estimator(_) => return Err(Error::WrongJob { job, method }),
        };
        Ok(Report::new(method, outcome, counters))
    }

    fn complete(&self, puzzle: &Puzzle) -> Result<Report, Error> {
        let search = |problem| queens_backtrack::complete(&problem, self.threads(), &self.limits);
        let report = self.problem(&puzzle.given)?.map(search);
        let (outcome, counters) = report.map_or_else(tree::refuted_at_once, tree::counted);
        Ok(Report::new(Method::Complete, outcome, counters))
    }
}
