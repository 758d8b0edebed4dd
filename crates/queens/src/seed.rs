//! From a seed to random numbers.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The random generator that a [`Solver`](crate::Solver) makes from `seed`, for calling an engine
/// directly. It is an `Rng` of the version of `rand` that the engines take.
///
/// ```
/// use queens::{Limits, local::Tuned};
///
/// let report = Tuned::new().solve(50, &mut queens::seeded(1), &Limits::none())?;
/// assert_eq!(report.outcome, queens::solve(50)?);
/// # Ok::<(), queens::Error>(())
/// ```
pub fn seeded(seed: u64) -> impl Rng + Clone + Send + Sync {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}
