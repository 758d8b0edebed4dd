//! Which jobs and methods can honour what. A setting that would be ignored is refused instead.

use std::fmt;

use crate::method::Engine;
use crate::{Job, Method};

/// Something that was asked for, and that only some jobs or methods can honour. Errors name it.
///
/// A seed, threads, a back end, limits and a report of progress suit every job, and are not here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// A [`PartialBoard`](crate::PartialBoard) in place of a size.
    PartialBoard,
    /// [`Topology::Toroidal`](crate::Topology::Toroidal).
    Torus,
    /// The observer of [`Solver::solve_observed`](crate::Solver::solve_observed).
    Observer,
    /// [`Solver::with_unique`](crate::Solver::with_unique).
    Unique,
    /// [`Solver::with_max_solutions`](crate::Solver::with_max_solutions).
    MaxSolutions,
    /// [`Solver::with_checkpoint`](crate::Solver::with_checkpoint).
    Checkpoint,
    /// [`Solver::with_shard`](crate::Solver::with_shard).
    Shard,
    /// [`Solver::with_start`](crate::Solver::with_start).
    Start,
    /// [`Solver::with_max_memory`](crate::Solver::with_max_memory).
    MaxMemory,
    /// [`Solver::with_multiplier`](crate::Solver::with_multiplier).
    Multiplier,
    /// [`Solver::with_offset`](crate::Solver::with_offset).
    Offset,
    /// [`Solver::with_factors`](crate::Solver::with_factors).
    Factors,
    /// [`Solver::with_tiles`](crate::Solver::with_tiles).
    Tiles,
    /// [`Solver::with_scheme`](crate::Solver::with_scheme).
    Scheme,
    /// [`Solver::with_race`](crate::Solver::with_race).
    Race,
}

impl Setting {
    /// The one method that this is a parameter of.
    pub(crate) const fn owner(self) -> Option<Method> {
        match self {
            Self::Start => Some(Method::MinConflicts),
            Self::MaxMemory => Some(Method::Bfs),
            Self::Multiplier | Self::Offset => Some(Method::Regular),
            Self::Factors | Self::Tiles => Some(Method::Decomposition),
            Self::Scheme => Some(Method::AbramsonYung),
            Self::PartialBoard
            | Self::Torus
            | Self::Observer
            | Self::Unique
            | Self::MaxSolutions
            | Self::Checkpoint
            | Self::Shard
            | Self::Race => None,
        }
    }

    pub(crate) fn suits_job(self, job: Job) -> bool {
        match self {
            Self::Torus => !matches!(job, Job::Estimate | Job::Sample),
            Self::Unique => matches!(job, Job::Count | Job::List),
            Self::MaxSolutions => matches!(job, Job::List | Job::Sample | Job::Profile),
            Self::Checkpoint | Self::Shard => job == Job::Count,
            Self::Race => job == Job::Watch,
            _ => self.owner().is_none_or(|owner| job.has(owner)),
        }
    }

    pub(crate) fn suits_method(self, method: Method) -> bool {
        let engine = method.engine();
        match self {
            Self::PartialBoard => !matches!(engine, Engine::Classic(_)) && method != Method::Join,
            Self::Torus if method == Method::Colours => false,
            Self::Torus => !matches!(engine, Engine::Classic(_) | Engine::Tuned),
            // `odd` searches another board than the one that an observer expects.
            Self::Observer if method == Method::Odd => false,
            Self::Observer => matches!(engine, Engine::Classic(_) | Engine::Tree(_)),
            Self::Checkpoint | Self::Shard => matches!(engine, Engine::Counter(_)),
            _ => self.owner().is_none_or(|owner| owner == method),
        }
    }

    /// A method of `job` to suggest in place of one that cannot honour this.
    pub(crate) const fn suggested_method(self, job: Job) -> Option<Method> {
        match self {
            Self::PartialBoard | Self::Torus => Some(job.default_method()),
            Self::Observer => Some(Method::Min),
            _ => self.owner(),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PartialBoard => "a partial board",
            Self::Torus => "the torus",
            Self::Observer => "an observer",
            Self::Unique => "unique solutions",
            Self::MaxSolutions => "a limit on solutions",
            Self::Checkpoint => "a checkpoint",
            Self::Shard => "a shard",
            Self::Start => "a starting board",
            Self::MaxMemory => "a limit on memory",
            Self::Multiplier => "a multiplier",
            Self::Offset => "an offset",
            Self::Factors => "factors",
            Self::Tiles => "tiles",
            Self::Scheme => "a scheme",
            Self::Race => "a race",
        })
    }
}
