//! Where the stages end, and how many particles each has.
//!
//! A stage should have particles in proportion to the square root of its variance over its cost.
//! The numbers here follow that, as measured from n = 27 to 10,000. They leave a population's
//! estimate with a relative variance of about 0.3 at any size.

use std::num::NonZeroUsize;
use std::ops::Range;

use queens_core::memory::{self, OutOfMemory};

use super::strip;

const MOST_PARTICLES: usize = 1500;
const FEWEST_ROWS: usize = 3;

/// How many of the last rows are searched for solutions, and not drawn.
pub(super) fn searched_rows(n: usize) -> usize {
    (n / 2).min(7 + n.max(1).ilog2() as usize / 2).min(12)
}

/// The rows of each stage, from the top. One of them ends where the search begins.
pub(super) fn stages(n: usize) -> Vec<Range<usize>> {
    let (mut stages, mut top, search) = (Vec::new(), 0, n - searched_rows(n));
    while top < n {
        let left = (n - top) as f64;
        let rows = (left * (0.18 + 0.12 * left / n as f64)).round() as usize;
        let bottom = match top + rows.max(FEWEST_ROWS) {
            bottom if top < search && bottom + 1 >= search => search,
            bottom => bottom.min(n),
        };
        stages.push(top..bottom);
        top = bottom;
    }
    stages
}

/// The strips of one stage. A small board's shape changes fast from row to row.
pub(super) fn strips(n: usize, rows: &Range<usize>) -> impl Iterator<Item = Range<usize>> + use<> {
    let (top, height) = (rows.start, rows.len());
    let count = height.div_ceil(n.isqrt().min(strip::MOST_ROWS));
    (0..count).map(move |strip| top + strip * height / count..top + (strip + 1) * height / count)
}

pub(super) fn particles(n: usize, rows_left: usize) -> usize {
    let left = rows_left.max(searched_rows(n)) as f64;
    let share = left / n as f64;
    let wanted = 18.0 * (1.0 - 0.8 * share) * (1.0 + 10.0 / left) / libm::pow(share, 0.65);
    (wanted.round() as usize).min(MOST_PARTICLES)
}

/// As many of `threads` as have room for a population each, beside the plan.
///
/// # Errors
/// If there is no room for one.
pub(crate) fn threads_that_fit(n: u32, threads: NonZeroUsize) -> Result<NonZeroUsize, OutOfMemory> {
    let n = u64::from(n);
    let plan = n * n / 30 + 500 * n;
    let most_particles = particles(n as usize, 1) as u64;
    let population = 3 * most_particles * (n / 2 + 500) + 500 * n;
    let bytes = |threads| plan.saturating_add(population.saturating_mul(threads));
    let fitting = memory::threads_that_fit(threads.get() as u64, bytes)?;
    Ok(NonZeroUsize::new(fitting as usize).unwrap_or(NonZeroUsize::MIN))
}
