//! The fast complete search for partial boards: one completion, or how many there are.

use std::num::NonZeroUsize;

use queens_core::{Limits, Outcome, Stop};

use crate::cover::{Goal, Harvest, Tally, pool};
use crate::meter::Meter;
use crate::{Problem, Report, Stats};

/// Finds a completion, or proves that there is none.
///
/// The report is the same on any number of threads. With m free rows the search takes at least
/// about m² steps, whatever the size of the board, unless a row or column is dead from the start.
/// It visits nodes in batches, so it may stop a little short of a node limit, and its `backtracks`
/// are all the queens placed that are not in the solution.
pub fn complete(problem: &Problem, threads: NonZeroUsize, limits: &Limits) -> Report {
    let mut stats = Stats {
        generated: 1,
        ..Stats::default()
    };
    let outcome = match search(problem, Goal::First, threads, limits, &mut stats) {
        Ok(harvest) => harvest.first.map_or(Outcome::NoSolution, Outcome::Found),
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
/// # Errors
/// The limit that was reached first.
pub fn count(problem: &Problem, threads: NonZeroUsize, limits: &Limits) -> Result<u128, Stop> {
    Ok(search(problem, Goal::Count, threads, limits, &mut Stats::default())?.count)
}

/// Counts the completions, taking as one any that a turn or reflection of the board maps to each
/// other. These are the ones for which [`Problem::is_first_of_class`] holds.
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
) -> Result<Harvest, Stop> {
    let mut meter = Meter::new(limits);
    let Some(root) = Tally::new(problem, &mut meter)? else {
        stats.expanded += 1;
        return Ok(Harvest::new(goal));
    };
    pool::search(&root, goal, threads, &mut meter, stats)
}
