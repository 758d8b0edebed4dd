//! The fast complete search for partial boards: one completion, or how many there are.

use std::num::NonZeroUsize;

use queens_core::{Limits, Outcome, Stop};

use crate::meter::Meter;
use crate::propagation::{Domains, Findings, Goal, scheduler};
use crate::{Problem, Report, Stats};

/// Finds a completion, or proves that there is none.
///
/// The report is the same on any number of threads. With m free rows the search takes at least
/// about m² steps, whatever the size of the board, unless a row or column is dead from the start.
/// It visits nodes in batches, so it may stop a little short of a node limit, and its `backtracks`
/// are all the queens placed that are not in the solution.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use queens_backtrack::{Problem, complete};
/// use queens_core::{Limits, Outcome, PartialBoard, Square, Topology};
///
/// let corner = PartialBoard::new(6).with_queens([Square::new(0, 0)])?;
/// let problem = Problem::new(&corner, Topology::Planar)?;
/// let report = complete(&problem, NonZeroUsize::MIN, &Limits::none());
/// assert_eq!(report.outcome, Outcome::NoSolution);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn complete(problem: &Problem, threads: NonZeroUsize, limits: &Limits) -> Report {
    let mut stats = Stats {
        generated: 1,
        ..Stats::default()
    };
    let outcome = match search(problem, Goal::First, threads, limits, &mut stats) {
        Ok(findings) => findings.first.map_or(Outcome::NoSolution, Outcome::Found),
        Err(stop) => Outcome::Stopped(stop),
    };
    let kept = if matches!(outcome, Outcome::Found(_)) {
        problem.rows.len()
    } else {
        0
    };
    stats.backtracks = stats.placed - kept as u64;
    Report { outcome, stats }
}

/// Counts the completions.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use queens_backtrack::{Problem, count};
/// use queens_core::{Limits, PartialBoard, Square, Topology};
///
/// let corner = PartialBoard::new(8).with_queens([Square::new(0, 0)])?;
/// let problem = Problem::new(&corner, Topology::Planar)?;
/// assert_eq!(count(&problem, NonZeroUsize::MIN, &Limits::none()), Ok(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The limit that was reached first.
pub fn count(problem: &Problem, threads: NonZeroUsize, limits: &Limits) -> Result<u128, Stop> {
    Ok(search(problem, Goal::Count, threads, limits, &mut Stats::default())?.count)
}

/// Counts the completions, taking as one any that a turn or reflection of the board maps to each
/// other. These are the ones for which [`Problem::is_first_of_class`] holds.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use queens_backtrack::{Problem, count_unique};
/// use queens_core::Limits;
///
/// assert_eq!(count_unique(&Problem::empty(8)?, NonZeroUsize::MIN, &Limits::none()), Ok(12));
/// # Ok::<(), queens_backtrack::Error>(())
/// ```
///
/// # Errors
/// The limit that was reached first.
pub fn count_unique(
    problem: &Problem,
    threads: NonZeroUsize,
    limits: &Limits,
) -> Result<u128, Stop> {
    Ok(search(
        problem,
        Goal::CountUnique,
        threads,
        limits,
        &mut Stats::default(),
    )?
    .count)
}

fn search(
    problem: &Problem,
    goal: Goal,
    threads: NonZeroUsize,
    limits: &Limits,
    stats: &mut Stats,
) -> Result<Findings, Stop> {
    let mut meter = Meter::new(limits);
    let Some(root) = Domains::new(problem, &mut meter)? else {
        stats.expanded += 1;
        return Ok(Findings::new(goal));
    };
    scheduler::search(&root, goal, threads, &mut meter, stats)
}
