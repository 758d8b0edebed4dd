//! Each job with the default settings, as one call.

use crate::{
    Board, Construction, Error, Estimate, Outcome, Samples, Solver, Stop, Tally, parse_puzzle,
};

/// A random solution of size `n`, the same every time. [`Solver::with_seed`] gives others.
///
/// ```
/// assert_eq!(queens::solve(8)?.to_string(), "6 3 7 4 1 8 2 5");
/// assert_eq!(queens::solve(3)?, queens::Outcome::NoSolution);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the board does not fit in memory.
pub fn solve(n: u32) -> Result<Outcome<Board>, Error> {
    Ok(Solver::new().solve(n)?.outcome)
}

/// Completes a puzzle in any form that [`parse_puzzle`] reads, or proves that it has no completion.
///
/// Completing is NP-complete, so a hard puzzle calls for [`Solver::with_limits`].
///
/// ```
/// assert_eq!(queens::complete(". . 1 .")?.to_string(), "2 4 1 3");
/// assert_eq!(queens::complete("n = 6\nqueens: a1")?, queens::Outcome::NoSolution);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the text cannot be read, or does not show the board's size.
pub fn complete(puzzle: &str) -> Result<Outcome<Board>, Error> {
    Ok(Solver::new().solve(&parse_puzzle(puzzle, None)?)?.outcome)
}

/// The exact number of solutions of size `n`.
///
/// ```
/// assert_eq!(queens::count(12)?, 14_200);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is above [`count::MAX_N`](crate::count::MAX_N), or the machine lacks the memory.
pub fn count(n: u32) -> Result<u128, Error> {
    match Solver::new().count(n)?.outcome {
        Outcome::Found(count) => Ok(count),
        Outcome::NoSolution => Ok(0),
        Outcome::Stopped(stop) => Err(stop.into()),
    }
}

/// The solutions of size `n` in lexicographic order, each found when it is asked for.
///
/// ```
/// let first_two: Vec<String> = queens::list(6)?.take(2).map(|it| it.to_string()).collect();
/// assert_eq!(first_two, ["2 4 6 1 3 5", "3 6 2 5 1 4"]);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the search's tables do not fit in memory.
pub fn list(n: u32) -> Result<impl Iterator<Item = Board> + Send, Error> {
    let board = |next: Result<Board, Stop>| next.expect("only a limit stops a listing");
    Ok(Solver::new().list(n)?.map(board))
}

/// The lexicographically first solution of size `n`. Most sizes up to 77 take a second or less, but
/// a larger one calls for [`Solver::with_limits`].
///
/// ```
/// assert_eq!(queens::first(8)?.to_string(), "1 5 8 6 3 7 2 4");
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is above [`backtrack::FIRST_MAX_ROWS`](crate::backtrack::FIRST_MAX_ROWS).
pub fn first(n: u32) -> Result<Outcome<Board>, Error> {
    Ok(Solver::new().first(n)?.outcome)
}

/// A solution from a formula, for any `n` up to 10¹⁸. It answers for one row at a time.
///
/// ```
/// let huge = queens::construct(10_u64.pow(18))?.found().expect("there is one");
/// assert_eq!(huge.column(0), Some(1));
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is larger.
pub fn construct(n: u64) -> Result<Outcome<Construction>, Error> {
    Ok(Solver::new().construct(n)?.outcome)
}

/// About how many solutions of size `n` there are, from a few seconds of sampling.
///
/// ```
/// let solutions = queens::estimate(6)?.solutions;
/// assert!(solutions.trusted && solutions.value().round() == 4.0);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the machine lacks the memory, or no probe ends within a minute, as happens not far above
/// [`stats::SMC_MAX_N`](crate::stats::SMC_MAX_N). [`Solver::with_limits`] allows longer.
pub fn estimate(n: u32) -> Result<Estimate, Error> {
    match Solver::new().estimate(n)?.outcome {
        Outcome::Found(estimate) => Ok(estimate),
        Outcome::NoSolution => unreachable!("an estimate proves nothing"),
        Outcome::Stopped(stop) => Err(stop.into()),
    }
}

/// Solutions of size `n` without end, each as likely as any other, and the same every time.
/// [`Solver::with_seed`] gives others.
///
/// ```
/// for board in queens::sample(50)?.take(3) {
///     assert!(board?.is_solution(queens::Topology::Planar));
/// }
/// assert!(queens::sample(3)?.next().is_none());
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If `n` is above [`stats::SMC_MAX_N`](crate::stats::SMC_MAX_N), or the machine lacks the memory.
pub fn sample(n: u32) -> Result<Samples, Error> {
    Solver::new().sample(n)
}

/// The number of solutions, from the [tallies](Solver::tally) of every shard of one count.
///
/// ```
/// use queens::{Shard, Solver};
///
/// let mut tallies = Vec::new();
/// for index in 1..=3 {
///     let solver = Solver::new().with_shard(Shard::new(index, 3)?);
///     tallies.extend(solver.tally(10)?.outcome.found());
/// }
/// assert_eq!(queens::merge(&tallies)?, 724);
/// assert!(queens::merge(&tallies[1..]).is_err());
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// Unless they are finished, agree, and are all the parts of one count.
pub fn merge(tallies: &[Tally]) -> Result<u128, Error> {
    let named = |(place, tally): (usize, &Tally)| (format!("tally {}", place + 1), tally.clone());
    let shards: Vec<_> = tallies.iter().enumerate().map(named).collect();
    Ok(queens_count::merge(&shards)?)
}
