//! Why there is no construction.

use queens_core::Topology;
use queens_core::memory::OutOfMemory;

/// Why a construction or its board could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No method can succeed, because the board has no solution.
    #[error("{}", no_solution(*.n, *.topology))]
    NoSolution {
        /// The board's size.
        n: u64,
        /// Its topology.
        topology: Topology,
    },
    /// This method or these parameters give no solution, for the reason held. Others may.
    #[error("{0}")]
    NotApplicable(String),
    /// The size is past a stated limit.
    #[error("the size {n} is above the limit of {limit}")]
    TooLarge {
        /// The size asked for.
        n: u128,
        /// The largest that is possible.
        limit: u64,
    },
    /// The board does not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
}

impl Error {
    /// Whether this is a proof that the board has no solution, and not a refusal.
    pub fn is_no_solution(&self) -> bool {
        matches!(self, Self::NoSolution { .. })
    }
}

fn no_solution(n: u64, topology: Topology) -> String {
    match topology {
        Topology::Planar => format!("no solution exists for n = {n}"),
        Topology::Toroidal => format!(
            "no toroidal solution exists for n = {n}, which is divisible by {} (Pólya's condition)",
            2 + n % 2
        ),
    }
}

/// Returns [`Error::NotApplicable`] with a formatted reason.
macro_rules! refuse {
    ($($reason:tt)*) => {
        return Err($crate::Error::NotApplicable(format!($($reason)*)))
    };
}
pub(crate) use refuse;
