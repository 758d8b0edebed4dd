//! What a search does with the solutions that it meets.

use queens_core::{Board, Square};

use crate::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Keep one, and stop.
    First,
    Count,
    /// Count those that stand for their symmetry class.
    CountUnique,
}

/// What has been found so far, as far as the goal cares.
#[derive(Debug)]
pub(crate) struct Findings {
    goal: Goal,
    pub(crate) count: u128,
    pub(crate) first: Option<Board>,
}

impl Findings {
    pub(crate) fn new(goal: Goal) -> Self {
        Self {
            goal,
            count: 0,
            first: None,
        }
    }

    /// Takes the solution that adds `placed` to the given queens. Counting never reads them.
    #[inline]
    pub(super) fn take(&mut self, problem: &Problem, placed: impl Iterator<Item = Square>) {
        match self.goal {
            Goal::First => _ = self.first.get_or_insert_with(|| problem.board(placed)),
            Goal::Count => self.count += 1,
            Goal::CountUnique => {
                self.count += u128::from(problem.is_first_of_class(&problem.board(placed)))
            }
        }
    }
}
