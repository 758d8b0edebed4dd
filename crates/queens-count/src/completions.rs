//! Counting the completions of a partial board by the colour split.
//!
//! Given queens and blocked squares only take squares away, so the count is that of an empty board
//! without its symmetries.
//!
//! The classes of completions under turns and reflections are those of the solutions that fit *any*
//! of the board's eight images. Inclusion and exclusion make that a sum over the boards that fit
//! several images at once, and Burnside's lemma then goes as for an empty board.

mod effort;
mod open_squares;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use queens_core::{Limits, PartialBoard, Stop, Symmetry};

use self::open_squares::OpenSquares;
use crate::running::{self, Job};
use crate::tally::answer;
use crate::worker::{Plan, Worker};
use crate::{CountError, Counter, Problem};

/// The planar solutions that keep a partial board's queens and avoid its blocked squares.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use queens_core::{PartialBoard, Square};
/// use queens_count::{Completions, Counter};
///
/// let corner = PartialBoard::new(8).with_queens([Square::new(0, 0)])?;
/// let unwatched = |_, _| ControlFlow::Continue(());
/// assert_eq!(Counter::new().count_completions(&Completions::new(&corner)?, unwatched)?, 4);
/// assert_eq!(Counter::new().count_completions(&Completions::unique(&corner)?, unwatched)?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Completions {
    problem: Problem,
    /// `None` if a glance shows that there is no completion.
    open: Option<OpenSquares>,
    /// Boards whose counts, each times its number, add up to the answer.
    terms: Vec<(OpenSquares, i32)>,
}

impl Completions {
    /// All the completions of `given`. There are none if its queens break a rule.
    ///
    /// # Errors
    /// If its size is above [`MAX_N`](crate::MAX_N).
    pub fn new(given: &PartialBoard) -> Result<Self, CountError> {
        let problem =
            Problem::new(given.n()).map_err(|_| CountError::TooLargeToSplit(given.n()))?;
        let open = OpenSquares::of(given);
        let terms = open.iter().map(|&open| (open, 1)).collect();
        Ok(Self {
            problem,
            open,
            terms,
        })
    }

    /// The same, but any that a turn or reflection of the board maps to each other are one.
    ///
    /// # Errors
    /// As for [`Completions::new`].
    pub fn unique(given: &PartialBoard) -> Result<Self, CountError> {
        let all = Self::new(given)?;
        // The union of a set with another is their sum, less what they have in common.
        let mut union: BTreeMap<OpenSquares, i32> = BTreeMap::new();
        for image in all
            .open
            .iter()
            .flat_map(|open| Symmetry::ALL.map(|symmetry| open.moved(symmetry)))
        {
            let common = |(other, times): (&OpenSquares, &i32)| Some((image.and(other)?, -times));
            let terms: Vec<_> = union
                .iter()
                .filter_map(common)
                .chain([(image, 1)])
                .collect();
            for (open, times) in terms {
                *union.entry(open).or_default() += times;
            }
        }
        let mut terms: BTreeMap<OpenSquares, i32> = BTreeMap::new();
        for (open, times) in union {
            *terms.entry(open.first_image()).or_default() += times;
        }
        Ok(Self {
            problem: all.problem.with_unique(true),
            terms: terms.into_iter().filter(|&(_, times)| times != 0).collect(),
            ..all
        })
    }

    /// Whether the colour split is likely to take less time than a search that visits each
    /// completion. The answer is a quick estimate, and the same on every machine.
    pub fn are_quicker_in_bulk(&self) -> bool {
        let boards = self.terms.iter().map(|(open, _)| open);
        self.open
            .is_some_and(|open| effort::bulk_is_less(&open, boards))
    }

    pub(crate) fn count(
        &self,
        counter: &Counter,
        watch: &mut dyn FnMut(u64, u64) -> ControlFlow<()>,
    ) -> Result<u128, CountError> {
        let planned = |(open, times): &(OpenSquares, i32)| {
            (
                Plan::of_completions(self.problem, open.to_partial_board()),
                *times,
            )
        };
        let (terms, mut so_far) = (
            Terms(self.terms.iter().map(planned).collect()),
            Sum::default(),
        );
        let (units, _) = terms.pending(&so_far);
        if watch(0, units).is_break() {
            return Err(Stop::Cancelled.into());
        }
        let counted = running::finish(counter, &terms, &mut so_far, &mut |sum| {
            watch(sum.units, units)
        });
        let _ = watch(so_far.units, units);
        counted?;
        let sum = u128::try_from(so_far.worth).ok();
        sum.and_then(|sum| answer(self.problem, sum))
            .ok_or(CountError::ImpossibleSum)
    }
}

struct Terms(Vec<(Plan, i32)>);

#[derive(Clone, Debug, Default)]
struct Sum {
    units: u64,
    worth: i128,
}

impl Job for Terms {
    /// The term, and the unit of its plan.
    type Unit = (usize, u32);
    type State = Sum;

    fn pending(&self, _: &Sum) -> (u64, impl Iterator<Item = Self::Unit> + Send + use<>) {
        let units: Vec<u32> = self.0.iter().map(|(plan, _)| plan.scheme.units()).collect();
        let of_term = |(term, units)| (0..units).map(move |unit| (term, unit));
        (
            units.iter().copied().map(u64::from).sum(),
            units.into_iter().enumerate().flat_map(of_term),
        )
    }

    fn peak_bytes(&self, threads: u64) -> u64 {
        self.0
            .first()
            .map_or(0, |(plan, _)| plan.peak_bytes(threads))
    }

    fn worth(
        &self,
        worker: &mut Worker,
        (term, unit): Self::Unit,
        limits: &Limits,
    ) -> Result<u128, CountError> {
        self.0[term].0.worth(worker, unit, limits)
    }

    fn record(&self, sum: &mut Sum, (term, _): Self::Unit, worth: u128) -> Result<(), CountError> {
        // No board has 2^80 solutions, and no term counts 2^8 times.
        sum.worth += worth as i128 * i128::from(self.0[term].1);
        sum.units += 1;
        Ok(())
    }
}
