//! What a search does with the solutions that it meets.

use queens_core::{Board, Limits, Square, Stop};

use crate::Problem;
use crate::meter::Meter;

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
    /// For the boards that are built, which may cost far more than finding them.
    meter: Meter,
    /// The limit for which a solution was left out.
    pub(super) stop: Option<Stop>,
}

impl Findings {
    pub(crate) fn new(goal: Goal) -> Self {
        Self {
            goal,
            count: 0,
            first: None,
            meter: Meter::new(&Limits::none()),
            stop: None,
        }
    }

    pub(super) fn with_limits(self, limits: &Limits) -> Self {
        let meter = Meter::new(limits);
        Self { meter, ..self }
    }

    /// Takes the solution that adds `placed` to the given queens. Counting never reads them.
    #[inline]
    pub(super) fn take(&mut self, problem: &Problem, placed: impl Iterator<Item = Square>) {
        match self.goal {
            Goal::First => _ = self.first.get_or_insert_with(|| problem.board(placed)),
            Goal::Count => self.count += 1,
            Goal::CountUnique => match self.meter.allow_board(problem.n()) {
                Ok(()) => {
                    self.count += u128::from(problem.is_first_of_class(&problem.board(placed)))
                }
                Err(stop) => self.stop = Some(stop),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use queens_core::Cancel;

    use super::*;

    #[test]
    fn no_large_board_is_built_past_a_limit() {
        let (problem, cancel) = (Problem::empty(300_000).unwrap(), Cancel::new());
        let limits = Limits::none().with_cancel(cancel.clone());
        let (mut findings, mut built) = (Findings::new(Goal::CountUnique).with_limits(&limits), 0);
        for _ in 0..3 {
            let placed = std::iter::once(Square::new(0, 1)).inspect(|_| built += 1);
            findings.take(&problem, placed);
            cancel.cancel();
        }
        assert_eq!((built, findings.stop), (1, Some(Stop::Cancelled)));
    }
}
