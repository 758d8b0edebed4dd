//! A resumable depth-first search over [`Domains`], from which unexplored branches can be split.
//!
//! Between steps, `frames[d]` describes the expanded node at depth `d` on the current path.

use queens_core::{Square, Stop};

use super::domains::Variable;
use super::kernel::{Kernel, OnSolution, Quantum};
use super::look_ahead::{self, Plan};
use super::open_squares::OpenSquares;
use super::{Domains, Findings, Order};
use crate::meter::Meter;
use crate::{Observer, Stats};

/// The steps that a move costs for each free row. A step is about a nanosecond.
const STEPS_PER_ROW: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Branching {
    /// Always the variable with the fewest choices, and every step shown to the observer.
    FewestChoices,
    /// Looks ahead, and leaves small subtrees to the kernel.
    LookAhead,
}

/// Why [`Subsearch::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The findings hold the one solution that was wanted.
    Found,
    Exhausted,
    /// Its steps are used up.
    Paused,
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    variable: Variable,
    untried: u32,
    /// Children are tried in order of [`Order::of_square`], and the next has at least this.
    next_priority: u64,
}

#[derive(Debug)]
pub(crate) struct Subsearch<'a> {
    domains: Domains<'a>,
    /// The length of the path at the root.
    base: usize,
    branching: Branching,
    order: Order,
    frames: Vec<Frame>,
    /// Whether the current node has yet to be looked at.
    unseen: bool,
    open_squares: OpenSquares,
    kernel: Kernel,
}

impl<'a> Subsearch<'a> {
    pub(crate) fn new(root: &Domains<'a>, branching: Branching, order: Order) -> Self {
        Self {
            domains: root.clone(),
            base: root.path().len(),
            branching,
            order,
            frames: Vec::new(),
            unseen: true,
            open_squares: OpenSquares::default(),
            kernel: Kernel::default(),
        }
    }

    /// About the steps that it takes to fill `root` without backtracking.
    pub(crate) fn dive_steps(root: &Domains) -> u64 {
        (root.free_rows().len() as u64 + 1)
            .pow(2)
            .saturating_mul(STEPS_PER_ROW / 2)
    }

    fn depth(&self) -> usize {
        self.domains.path().len() - self.base
    }

    /// Searches on, and pauses once `meter` has passed `until` steps.
    pub(crate) fn run(
        &mut self,
        until: u64,
        meter: &mut Meter,
        stats: &mut Stats,
        findings: &mut Findings,
        observer: &mut impl Observer,
    ) -> Result<Ending, Stop> {
        while findings.first.is_none() {
            let depth = self.depth();
            // A pause comes after the visit, so that an observer never sees half a node.
            if self.unseen {
                self.visit(meter, stats, findings, observer)?;
            } else if meter.steps() > until {
                return Ok(Ending::Paused);
            } else if self.kernel.is_running() {
                let on_solution: &mut OnSolution = &mut |queens| {
                    findings.take(
                        self.domains.problem,
                        self.domains.path().iter().copied().chain(queens),
                    );
                    findings.first.is_some()
                };
                let quantum = Quantum {
                    until,
                    meter,
                    stats,
                    on_solution,
                };
                self.kernel.run(self.domains.problem.backend, quantum)?;
            } else if self
                .frames
                .get(depth)
                .is_some_and(|frame| frame.untried > 0)
            {
                meter.spend(1, self.domains.free_rows().len() as u64 * STEPS_PER_ROW)?;
                let queen = self.descend();
                stats.placed += 1;
                observer.place(depth as u32 + 1, queen);
            } else if depth == 0 {
                return Ok(Ending::Exhausted);
            } else if let Some(queen) = self.domains.remove() {
                self.frames.truncate(depth);
                stats.backtracks += 1;
                observer.backtrack(depth as u32, queen);
                observer.counted(*stats, None);
            }
        }
        Ok(Ending::Found)
    }

    fn visit(
        &mut self,
        meter: &mut Meter,
        stats: &mut Stats,
        findings: &mut Findings,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let (domains, depth) = (&self.domains, self.depth() as u32);
        let n = domains.problem.n();
        let urgency = |&variable: &Variable| {
            u64::from(domains.choices(variable)) << 32 | self.order.of_variable(variable, n)
        };
        let Some(mut variable) = domains.variables().min_by_key(urgency) else {
            self.unseen = false;
            observer.solution(depth);
            observer.counted(*stats, None);
            findings.take(domains.problem, domains.path().iter().copied());
            return Ok(());
        };
        let mut untried = domains.choices(variable);
        if self.branching == Branching::LookAhead
            && untried > 1
            && let Some(steps) = look_ahead::cost(domains)
        {
            meter.spend(0, steps)?;
            match look_ahead::plan(domains, &mut self.open_squares) {
                Plan::Branch(better) => (variable, untried) = (better, domains.choices(better)),
                Plan::DeadEnd => untried = 0,
                Plan::Kernel => {
                    self.unseen = false;
                    self.kernel.load(&self.open_squares);
                    return Ok(());
                }
            }
        }
        self.unseen = false;
        self.frames.push(Frame {
            variable,
            untried,
            next_priority: 0,
        });
        stats.expanded += 1;
        stats.generated += u64::from(untried);
        observer.branch_on(variable.line(), variable.index);
        observer.expand(depth, untried);
        observer.counted(*stats, None);
        Ok(())
    }

    fn descend(&mut self) -> Square {
        let depth = self.depth();
        let Frame {
            variable,
            next_priority,
            ..
        } = self.frames[depth];
        let n = self.domains.problem.n();
        let ranked = self
            .domains
            .open_across(variable)
            .map(|across| self.order.of_square(variable, across, n));
        let priority = ranked.filter(|&priority| priority >= next_priority).min();
        let priority = priority.expect("an untried choice is an open square");
        self.frames[depth].next_priority = priority + 1;
        self.frames[depth].untried -= 1;
        let queen = variable.at(priority as u32);
        self.domains.place(queen);
        self.unseen = true;
        queen
    }

    /// The least depth at which there are untried children that the subsearch can do without.
    pub(super) fn spare_depth(&self) -> Option<usize> {
        let above = self.frames[..self.depth()]
            .iter()
            .position(|frame| frame.untried > 0);
        above.or_else(|| self.kernel.can_split().then(|| self.depth()))
    }

    /// Hands the spare children at `depth` to a new subsearch. `root` is where this one began.
    pub(super) fn split(&mut self, root: &Domains<'a>, depth: usize) -> Self {
        debug_assert_eq!(
            self.spare_depth(),
            Some(depth),
            "nothing above it may be handed on twice"
        );
        let mut other = Self::new(root, self.branching, self.order);
        for &queen in &self.domains.path()[self.base..][..depth] {
            other.domains.place(queen);
        }
        other.frames = self.frames.iter().copied().take(depth + 1).collect();
        other.unseen = false;
        match self.frames.get_mut(depth) {
            Some(frame) => frame.untried = 0,
            None => other.kernel = self.kernel.split(),
        }
        other
    }
}
