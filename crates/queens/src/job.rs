//! The things that a solver can be asked to do, and the methods of each.

use std::fmt;

use crate::method::Engine;
use crate::{Method, Setting};

/// One of the things that a [`Solver`](crate::Solver) does. It displays as its command's name.
///
/// ```
/// use queens::{Job, Method};
///
/// assert!(Job::Estimate.methods().any(|method| method == Method::Knuth));
/// assert_eq!(Job::Profile.default_method(), Method::Lex);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Job {
    /// Finding one solution.
    Solve,
    /// Counting the solutions exactly.
    Count,
    /// Listing them in order.
    List,
    /// Writing one down from a formula.
    Construct,
    /// Estimating their number.
    Estimate,
    /// Describing a search tree level by level.
    Profile,
    /// Finding the lexicographically first solution.
    First,
    /// Drawing solutions uniformly at random.
    Sample,
    /// Following a search step by step.
    Watch,
}

impl Job {
    /// The methods to choose from. Every job also takes [`Method::Auto`] for its default.
    pub fn methods(self) -> impl Iterator<Item = Method> {
        let all = Method::ALL.iter().copied();
        all.filter(move |&method| self.has(method))
    }

    /// The method that is used unless another is set, or a board is too large for it to
    /// [estimate](crate::Solver::estimate).
    pub const fn default_method(self) -> Method {
        match self {
            Self::Solve | Self::Count | Self::List | Self::Sample => Method::Auto,
            Self::Construct => Method::AbramsonYung,
            Self::Estimate => Method::Smc,
            Self::Profile | Self::Watch => Method::Lex,
            Self::First => Method::Weighted,
        }
    }

    pub(crate) fn has(self, method: Method) -> bool {
        match method.engine() {
            _ if self == Self::Watch => Setting::Observer.suits_method(method),
            Engine::Auto => self.default_method() == Method::Auto,
            Engine::Tuned | Engine::Classic(_) => self == Self::Solve,
            Engine::Complete => matches!(self, Self::Solve | Self::Count),
            Engine::Weighted => self == Self::First,
            Engine::Tree(_) => matches!(self, Self::Solve | Self::Profile),
            Engine::FittingConstruction => false,
            Engine::Counter(_) => self == Self::Count,
            Engine::Formula(_) => self == Self::Construct,
            Engine::Estimator(_) if method == Method::Smc => {
                matches!(self, Self::Estimate | Self::Sample)
            }
            Engine::Enumeration => self == Self::Sample,
            Engine::Estimator(_) => self == Self::Estimate,
        }
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Solve => "solve",
            Self::Count => "count",
            Self::List => "list",
            Self::Construct => "construct",
            Self::Estimate => "estimate",
            Self::Profile => "profile",
            Self::First => "first",
            Self::Sample => "sample",
            Self::Watch => "watch",
        })
    }
}
