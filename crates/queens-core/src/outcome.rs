//! The three ways in which a search ends.

use std::fmt;

use crate::{Board, Stop};

/// How a search ended. Giving up is never mistaken for a proof.
///
/// It displays as its solution, or as the reason that there is none.
///
/// ```
/// use queens_core::{Outcome, Stop};
///
/// let outcome: Outcome = Outcome::Stopped(Stop::Time);
/// assert_eq!(outcome.to_string(), "gave up: the time limit was reached");
/// assert_eq!(outcome.found(), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome<T = Board> {
    /// A solution.
    Found(T),
    /// It is proved that no solution exists.
    NoSolution,
    /// A limit ended the search, and nothing is known.
    Stopped(Stop),
}

impl<T> Outcome<T> {
    /// The solution, if one was found.
    pub fn found(self) -> Option<T> {
        match self {
            Self::Found(solution) => Some(solution),
            Self::NoSolution | Self::Stopped(_) => None,
        }
    }

    /// Borrows the solution, and keeps any other ending.
    pub fn as_ref(&self) -> Outcome<&T> {
        match self {
            Self::Found(solution) => Outcome::Found(solution),
            Self::NoSolution => Outcome::NoSolution,
            Self::Stopped(stop) => Outcome::Stopped(*stop),
        }
    }

    /// Converts the solution, and keeps any other ending.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Found(solution) => Outcome::Found(convert(solution)),
            Self::NoSolution => Outcome::NoSolution,
            Self::Stopped(stop) => Outcome::Stopped(stop),
        }
    }
}

impl<T: fmt::Display> fmt::Display for Outcome<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Found(solution) => solution.fmt(f),
            Self::NoSolution => f.write_str("no solution exists"),
            Self::Stopped(stop) => write!(f, "gave up: {stop}"),
        }
    }
}
