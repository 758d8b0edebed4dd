//! The two ways to count a planar board.

use std::fmt;

use queens_core::Topology;

use crate::{CountError, Problem};

/// The largest board that the join takes.
pub(crate) const MAX_JOINED: u32 = 28;
/// From this size on the colour split is faster than the join on every back end. At 17 and 18 that
/// depends on the processor.
const LEAST_FASTER_BY_COLOURS: u32 = 19;

/// A way to count. The two share no kernel, so each is a check on the other.
///
/// They divide the work differently, so all the shards of one count must have the same method.
///
/// ```
/// use queens_count::{Counter, Method, Problem, Shard, Tally};
///
/// for &method in Method::ALL {
///     let mut tally = Tally::with_method(Problem::new(10)?, Shard::WHOLE, method)?;
///     Counter::new().finish(&mut tally)?;
///     assert_eq!(tally.total(), Some(724));
/// }
/// assert_eq!(Method::fastest(Problem::new(24)?), Method::Colours);
/// # Ok::<(), queens_count::CountError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Joins the top and bottom halves of the board, to n = 28. Counts on the torus go by this name
    /// too, although they are a search.
    Join,
    /// Multiplies the placements on white squares by those on black squares.
    Colours,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[Self::Join, Self::Colours];

    /// The faster method for `problem`, or the join where they are close. It is the same on every machine.
    pub fn fastest(problem: Problem) -> Self {
        match problem.topology() {
            Topology::Planar if problem.n() >= LEAST_FASTER_BY_COLOURS => Self::Colours,
            _ => Self::Join,
        }
    }

    /// `join` or `colours`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Join => "join",
            Self::Colours => "colours",
        }
    }

    pub(crate) fn check(self, problem: Problem) -> Result<(), CountError> {
        match (self, problem.topology()) {
            (Self::Join, Topology::Planar) if problem.n() > MAX_JOINED => {
                Err(CountError::TooLargeToJoin(problem.n()))
            }
            (Self::Colours, Topology::Toroidal) => Err(CountError::ColoursOnTorus),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
