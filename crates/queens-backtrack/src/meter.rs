//! A budget that also remembers what it has spent, so that the rest can be handed on.

use queens_core::{Budget, Limits, Stop};

/// The rows of a board that count as one step. Smaller boards cost nothing.
const ROWS_PER_STEP: u32 = 64;

#[derive(Clone, Debug)]
pub(crate) struct Meter {
    limits: Limits,
    budget: Budget,
    nodes: u64,
    steps: u64,
}

impl Meter {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            budget: limits.budget(),
            nodes: 0,
            steps: 0,
        }
    }

    /// As [`Budget::spend`].
    #[inline]
    pub(crate) fn spend(&mut self, nodes: u64, steps: u64) -> Result<(), Stop> {
        self.budget.spend(nodes, steps)?;
        self.nodes += nodes;
        self.steps += steps;
        Ok(())
    }

    /// Looks at the limits in time for a pass over a whole board. It adds no [steps](Self::steps).
    #[inline]
    pub(crate) fn allow_board(&mut self, n: u32) -> Result<(), Stop> {
        match n / ROWS_PER_STEP {
            0 => Ok(()),
            steps => self.budget.spend(0, steps.into()),
        }
    }

    /// A measure of time that is the same on every machine.
    #[inline]
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// The limits for each of `parts` searches that share the nodes left.
    pub(crate) fn share(&self, parts: usize) -> Limits {
        let left = self.limits.nodes().unwrap_or(u64::MAX) - self.nodes;
        self.limits.clone().with_nodes(left / parts as u64)
    }

    /// Records nodes that were visited under limits from [`Meter::share`].
    pub(crate) fn settle(&mut self, nodes: u64) {
        self.nodes += nodes;
        self.budget = self.share(1).budget();
    }
}
