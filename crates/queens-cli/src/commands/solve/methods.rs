//! The methods of `queens solve`.

use std::num::NonZeroUsize;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use queens_core::{Limits, Outcome, PartialBoard, Topology};
use queens_local::{MinConflicts, Qs2, SosicGu, Tuned};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::trees::{self, Tree};
use crate::input::search_problem;
use crate::options::name_of;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    /// `local`, then `complete` if a partial board resists it; on an empty torus, a random regular solution
    #[default]
    Auto,
    /// The tuned local search: a random board, up to billions of queens
    Local,
    /// The fastest search that can prove that a partial board has no completion
    Complete,
    /// Sosič and Gu's local search, as printed
    SosicGu,
    /// Move an attacked queen to the least attacked square of its row
    MinConflicts,
    /// Swap an attacked queen with a random one when that helps
    Qs2,
    /// Backtracking in lexicographic order
    Lex,
    /// The same, turning back as soon as any row has no choice
    LexCutoff,
    /// `lex` for N + 1, without its corner
    Odd,
    /// Backtracking on the row with the fewest choices
    Min,
    /// `min`, but for the last two rows, which gives the very counts that Stone and Stone print
    MinPrinted,
    /// Forward checking on the row with the fewest choices, with random ties
    FcMrv,
    /// Breadth-first search
    Bfs,
    /// Fewest choices among rows and columns, from the centre, with restarts
    MiddleOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Start {
    /// A random permutation
    Permutation,
    /// Minton's greedy placement
    Greedy,
}

/// A method's counters, by name.
pub(in crate::commands) type Counters = Vec<(&'static str, u64)>;

/// Names each listed field of `$stats` after itself.
macro_rules! counters {
    ($stats:expr => $($field:ident),+) => { vec![$((stringify!($field), $stats.$field)),+] };
}
pub(super) use counters;

pub(super) struct Job<'a> {
    pub(super) given: &'a PartialBoard,
    pub(super) is_completion: bool,
    pub(super) topology: Topology,
    pub(super) seed: u64,
    pub(super) threads: NonZeroUsize,
    pub(super) limits: Limits,
    pub(super) max_memory: u64,
    pub(super) start: Option<Start>,
}

pub(super) struct Run {
    /// The method that settled the matter, which is never `auto`.
    pub(super) method: String,
    pub(super) outcome: Outcome,
    pub(super) counters: Counters,
}

impl Job<'_> {
    /// Runs `method`, and checks any board that it finds with the independent verifier.
    pub(super) fn solve(&self, method: Method) -> Result<Run> {
        let run = self.search(method, &self.limits)?;
        if let Outcome::Found(board) = &run.outcome {
            let is_right = board.n() == self.given.n()
                && board
                    .verify_with_threads(self.topology, self.threads)
                    .is_ok()
                && (!self.is_completion || self.given.admits(board));
            ensure!(
                is_right,
                "--method {} gave a wrong board for seed {}; this is a bug",
                run.method,
                self.seed
            );
        }
        Ok(run)
    }

    pub(super) fn search(&self, method: Method, limits: &Limits) -> Result<Run> {
        let name = name_of(method);
        let (outcome, counters) = match (method, Tree::from_str(&name, false)) {
            (Method::Auto, _) => return self.auto(),
            (Method::Complete, _) => self.complete()?,
            // The classic searches would take for ever to find out what Pólya proved.
            (_, Ok(_)) if self.topology.fails_polya(self.given.n().into()) => {
                trees::refuted_at_once()
            }
            (_, Ok(tree)) => {
                let search = trees::Search {
                    tree,
                    seed: self.seed,
                    limits,
                    max_memory: self.max_memory,
                };
                search.run(search_problem(self.given, self.topology)?.as_ref(), 1, ())?
            }
            _ => self.local(method, &name, limits)?,
        };
        Ok(Run {
            method: name,
            outcome,
            counters,
        })
    }

    fn local(&self, method: Method, name: &str, limits: &Limits) -> Result<(Outcome, Counters)> {
        ensure!(
            self.topology == Topology::Planar,
            "--method {name} cannot honour --toroidal; use auto or a tree search"
        );
        ensure!(
            !self.is_completion || method == Method::Local,
            "--method {name} cannot honour --from; use auto, local or a tree search"
        );
        let (n, rng) = (
            self.given.n(),
            &mut Xoshiro256PlusPlus::seed_from_u64(self.seed),
        );
        Ok(match method {
            Method::SosicGu => {
                let report = SosicGu::new().solve(n, rng, limits)?;
                (
                    report.outcome,
                    counters!(report.stats => attempts, initial_steps, placed, final_steps, swaps),
                )
            }
            Method::MinConflicts => {
                let start = if self.start == Some(Start::Greedy) {
                    queens_local::Start::Greedy
                } else {
                    queens_local::Start::Permutation
                };
                let report = MinConflicts::new()
                    .with_start(start)
                    .solve(n, rng, limits)?;
                (
                    report.outcome,
                    counters!(report.stats => attempts, steps, operations, memory_units),
                )
            }
            Method::Qs2 => {
                let report = Qs2::new().solve(n, rng, limits)?;
                (
                    report.outcome,
                    counters!(report.stats => attempts, steps, swaps, passes, renewals, operations, memory_units),
                )
            }
            _ => {
                let search = Tuned::new().with_threads(self.threads);
                let report = if self.is_completion {
                    search.complete(self.given, rng, limits)?
                } else {
                    search.solve(n, rng, limits)?
                };
                (
                    report.outcome,
                    counters!(report.stats => attempts, placement_steps, left_to_repair, repair_steps),
                )
            }
        })
    }

    fn complete(&self) -> Result<(Outcome, Counters)> {
        Ok(match search_problem(self.given, self.topology)? {
            Some(problem) => trees::counted(queens_backtrack::complete(
                &problem,
                self.threads,
                &self.limits,
            )),
            None => trees::refuted_at_once(),
        })
    }
}
