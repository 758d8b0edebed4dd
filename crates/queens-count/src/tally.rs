//! The state of a count: which units are done, and their sum.

use std::ops::Range;

use crate::scheme::Scheme;
use crate::{CountError, Method, Problem, Shard};

/// The work done so far on one shard of a count.
///
/// A unit enters the list and the sum together, so any tally can be saved and continued.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    pub(crate) problem: Problem,
    pub(crate) shard: Shard,
    pub(crate) method: Method,
    /// The units of the whole count.
    pub(crate) all_units: u32,
    /// Sorted, not empty, not touching, and inside the shard.
    pub(crate) done: Vec<Range<u32>>,
    pub(crate) sum: u128,
}

impl Tally {
    /// A count that has not begun, by [`Method::Join`] wherever that can count, so that its shards
    /// merge with those of every release. Large boards are far faster [with](Self::with_method)
    /// [`Method::fastest`].
    pub fn new(problem: Problem, shard: Shard) -> Self {
        Self::with_method(problem, shard, Method::Join)
            .unwrap_or_else(|_| Self::unchecked(problem, shard, Method::Colours))
    }

    /// A count by `method` that has not begun.
    ///
    /// # Errors
    /// If that method cannot count `problem`.
    pub fn with_method(problem: Problem, shard: Shard, method: Method) -> Result<Self, CountError> {
        method.check(problem)?;
        Ok(Self::unchecked(problem, shard, method))
    }

    fn unchecked(problem: Problem, shard: Shard, method: Method) -> Self {
        Self {
            problem,
            shard,
            method,
            all_units: Scheme::new(problem, method).units(),
            done: Vec::new(),
            sum: 0,
        }
    }

    /// What is being counted.
    pub fn problem(&self) -> Problem {
        self.problem
    }

    /// Which part of it.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// The method, which decides how the work is divided.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The shard's units of work. They come in an order that makes the share done a fair measure
    /// of the time spent.
    pub fn units(&self) -> u64 {
        self.range().len() as u64
    }

    /// How many of them are done.
    pub fn units_done(&self) -> u64 {
        self.done.iter().map(|range| range.len() as u64).sum()
    }

    /// Whether all are done.
    pub fn is_finished(&self) -> bool {
        self.units_done() == self.units()
    }

    /// The number of solutions, if this is a whole count and it is finished. A shard's sum is
    /// weighted for symmetry and means nothing until it is [merged](crate::merge()).
    pub fn total(&self) -> Option<u128> {
        let is_whole = self.shard == Shard::WHOLE && self.is_finished();
        is_whole.then(|| answer(self.problem, self.sum)).flatten()
    }

    pub(crate) fn range(&self) -> Range<u32> {
        self.shard.units(self.all_units)
    }

    /// The units that are not done, in order.
    pub(crate) fn pending(&self) -> impl Iterator<Item = u32> + use<> {
        let starts = [self.range().start]
            .into_iter()
            .chain(self.done.iter().map(|range| range.end));
        let ends = self
            .done
            .iter()
            .map(|range| range.start)
            .chain([self.range().end]);
        let gaps: Vec<Range<u32>> = starts.zip(ends).map(|(start, end)| start..end).collect();
        gaps.into_iter().flatten()
    }

    /// Adds a pending unit.
    pub(crate) fn record(&mut self, unit: u32, worth: u128) -> Result<(), CountError> {
        debug_assert!(
            self.range().contains(&unit) && !self.done.iter().any(|done| done.contains(&unit)),
            "a unit is added once, to its own shard"
        );
        self.sum = self
            .sum
            .checked_add(worth)
            .ok_or(CountError::ImpossibleSum)?;
        let place = self.done.partition_point(|range| range.start < unit);
        self.done.insert(place, unit..unit + 1);
        self.done.dedup_by(|next, previous| {
            let touches = previous.end == next.start;
            if touches {
                previous.end = next.end;
            }
            touches
        });
        Ok(())
    }
}

/// The number of solutions that the sum of all units stands for, unless no count has that sum.
pub(crate) fn answer(problem: Problem, sum: u128) -> Option<u128> {
    let divisor = Scheme::divisor(problem);
    sum.is_multiple_of(divisor).then_some(sum / divisor)
}
