//! A resumable depth-first search over a [`Tally`], from which unexplored branches can be split.
//!
//! Between steps, `frames[d]` describes the expanded node at depth `d` on the tally's path.

use queens_core::{Square, Stop};

use super::kernel::{Kernel, Receiver, Turn};
use super::residue::{Plan, Residue};
use super::tally::Lane;
use super::{Harvest, Order, Tally};
use crate::meter::Meter;
use crate::{Observer, Stats};

/// The steps that a move costs for each free row. A step is about a nanosecond.
const STEPS_PER_ROW: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Always the line with the fewest choices, and every step shown to the observer.
    Plain,
    /// Looks ahead, and leaves small subtrees to the kernel.
    Tuned,
}

/// Why [`Walk::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The harvest holds the solution that it wanted.
    Found,
    Exhausted,
    /// Its turn is over.
    Paused,
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    lane: Lane,
    untried: u32,
    /// Children are tried in order of [`Order::of_square`], and the next has at least this.
    next_priority: u64,
}

#[derive(Debug)]
pub(crate) struct Walk<'a> {
    tally: Tally<'a>,
    /// The length of the tally's path at the root.
    base: usize,
    style: Style,
    order: Order,
    frames: Vec<Frame>,
    /// Whether the current node has yet to be looked at.
    unseen: bool,
    residue: Residue,
    kernel: Kernel,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(root: &Tally<'a>, style: Style, order: Order) -> Self {
        Self {
            tally: root.clone(),
            base: root.path().len(),
            style,
            order,
            frames: Vec::new(),
            unseen: true,
            residue: Residue::default(),
            kernel: Kernel::default(),
        }
    }

    /// About the steps that it takes to fill `root` without backtracking.
    pub(crate) fn dive_steps(root: &Tally) -> u64 {
        (root.free_rows().len() as u64 + 1)
            .pow(2)
            .saturating_mul(STEPS_PER_ROW / 2)
    }

    fn depth(&self) -> usize {
        self.tally.path().len() - self.base
    }

    /// Searches on, and pauses once `meter` has passed `until` steps.
    pub(crate) fn run(
        &mut self,
        until: u64,
        meter: &mut Meter,
        stats: &mut Stats,
        harvest: &mut Harvest,
        observer: &mut impl Observer,
    ) -> Result<Ending, Stop> {
        while harvest.first.is_none() {
            let depth = self.depth();
            // A pause comes after the visit, so that an observer never sees half a node.
            if self.unseen {
                self.visit(meter, stats, harvest, observer)?;
            } else if meter.steps() > until {
                return Ok(Ending::Paused);
            } else if self.kernel.is_running() {
                let receive: &mut Receiver = &mut |queens| {
                    harvest.take(
                        self.tally.problem,
                        self.tally.path().iter().copied().chain(queens),
                    );
                    harvest.first.is_some()
                };
                self.kernel.run(Turn {
                    until,
                    meter,
                    stats,
                    receive,
                })?;
            } else if self
                .frames
                .get(depth)
                .is_some_and(|frame| frame.untried > 0)
            {
                meter.spend(1, self.tally.free_rows().len() as u64 * STEPS_PER_ROW)?;
                let queen = self.descend();
                stats.placed += 1;
                observer.place(depth as u32 + 1, queen);
            } else if depth == 0 {
                return Ok(Ending::Exhausted);
            } else if let Some(queen) = self.tally.remove() {
                self.frames.truncate(depth);
                stats.backtracks += 1;
                observer.backtrack(depth as u32, queen);
            }
        }
        Ok(Ending::Found)
    }

    fn visit(
        &mut self,
        meter: &mut Meter,
        stats: &mut Stats,
        harvest: &mut Harvest,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        let (tally, depth) = (&self.tally, self.depth() as u32);
        let n = tally.problem.n();
        let urgency =
            |&lane: &Lane| u64::from(tally.choices(lane)) << 32 | self.order.of_lane(lane, n);
        let Some(mut lane) = tally.lanes().min_by_key(urgency) else {
            self.unseen = false;
            observer.solution(depth);
            harvest.take(tally.problem, tally.path().iter().copied());
            return Ok(());
        };
        let mut untried = tally.choices(lane);
        if self.style == Style::Tuned
            && untried > 1
            && let Some(steps) = Residue::cost(tally)
        {
            meter.spend(0, steps)?;
            match self.residue.plan(tally) {
                Plan::Branch(better) => (lane, untried) = (better, tally.choices(better)),
                Plan::DeadEnd => untried = 0,
                Plan::Kernel => {
                    self.unseen = false;
                    self.kernel.load(&self.residue);
                    return Ok(());
                }
            }
        }
        self.unseen = false;
        self.frames.push(Frame {
            lane,
            untried,
            next_priority: 0,
        });
        stats.expanded += 1;
        stats.generated += u64::from(untried);
        observer.expand(depth, untried);
        Ok(())
    }

    fn descend(&mut self) -> Square {
        let depth = self.depth();
        let Frame {
            lane,
            next_priority,
            ..
        } = self.frames[depth];
        let n = self.tally.problem.n();
        let ranked = self
            .tally
            .open_across(lane)
            .map(|across| self.order.of_square(lane, across, n));
        let priority = ranked.filter(|&priority| priority >= next_priority).min();
        let priority = priority.expect("an untried choice is an open square");
        self.frames[depth].next_priority = priority + 1;
        self.frames[depth].untried -= 1;
        let queen = lane.at(priority as u32);
        self.tally.place(queen);
        self.unseen = true;
        queen
    }

    /// The least depth at which there are untried children that the walk can do without.
    pub(super) fn spare_depth(&self) -> Option<usize> {
        let above = self.frames[..self.depth()]
            .iter()
            .position(|frame| frame.untried > 0);
        above.or_else(|| self.kernel.can_split().then(|| self.depth()))
    }

    /// Hands the spare children at `depth` to a new walk. `root` is where this one began.
    pub(super) fn split(&mut self, root: &Tally<'a>, depth: usize) -> Self {
        let mut other = Self::new(root, self.style, self.order);
        for &queen in &self.tally.path()[self.base..][..depth] {
            other.tally.place(queen);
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
