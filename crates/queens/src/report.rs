//! What every job returns.

use std::time::{Duration, Instant};

use queens_backtrack::{Accounting, Stats};
use queens_local::ClassicStats;

use crate::{Board, Error, Method, Outcome};

/// How a job ended, and what it took. `T` is a board, a count, a construction or an estimate.
///
/// ```
/// use queens::{Method, Solver};
///
/// let report = Solver::new().with_method(Method::Lex).solve(8)?;
/// assert_eq!(report.counter("backtracks"), Some(105));
/// assert_eq!(report.outcome.to_string(), "1 5 8 6 3 7 2 4");
/// # Ok::<(), queens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Report<T = Board> {
    /// The result, a proof that there is none, or the limit that was reached.
    pub outcome: Outcome<T>,
    /// The method that settled the matter, which is never [`Method::Auto`]. To solve, that may
    /// choose [`Method::Regular`] or [`Method::Construction`], which cannot be asked for by name.
    pub method: Method,
    /// The method's counters, under the names that the command prints.
    pub counters: Vec<(&'static str, u64)>,
    /// The time by the clock.
    pub elapsed: Duration,
    /// For [`first`](crate::Solver::first): the columns with which the first solution is proved to
    /// begin, even if a limit was reached. Other jobs leave it empty.
    pub proved: Vec<u32>,
}

pub(crate) type Counters = Vec<(&'static str, u64)>;

/// Names each listed field of `$stats` after itself.
macro_rules! counters {
    ($stats:expr => $($field:ident),+) => { vec![$((stringify!($field), $stats.$field)),+] };
}
pub(crate) use counters;

pub(crate) fn tree_counters(stats: Stats, accounting: Option<Accounting>) -> Counters {
    let mut counters = counters!(stats => backtracks, expanded, generated, placed, restarts);
    // Zero here means that the search does not track them.
    let peaks = counters!(stats => peak_open, peak_bytes);
    counters.extend(peaks.into_iter().filter(|&(_, peak)| peak > 0));
    if let Some(accounting) = accounting {
        counters.extend(counters!(accounting => operations, memory_units));
    }
    counters
}

pub(crate) fn classic_counters(stats: ClassicStats) -> Counters {
    match stats {
        ClassicStats::SosicGu(it) => {
            counters!(it => attempts, initial_steps, placed, final_steps, swaps)
        }
        ClassicStats::MinConflicts(it) => {
            counters!(it => attempts, steps, operations, memory_units)
        }
        ClassicStats::Qs2(it) => {
            counters!(it => attempts, steps, swaps, passes, renewals, operations, memory_units)
        }
    }
}

impl<T> Report<T> {
    /// The counter with this name, if the method keeps it.
    pub fn counter(&self, name: &str) -> Option<u64> {
        let found = self.counters.iter().find(|counter| counter.0 == name);
        found.map(|counter| counter.1)
    }

    /// A report that [`timed`] has yet to give its time.
    pub(crate) fn new(method: Method, outcome: Outcome<T>, counters: Counters) -> Self {
        Self {
            outcome,
            method,
            counters,
            elapsed: Duration::ZERO,
            proved: Vec::new(),
        }
    }
}

pub(crate) fn timed<T>(job: impl FnOnce() -> Result<Report<T>, Error>) -> Result<Report<T>, Error> {
    let started = Instant::now();
    let mut report = job()?;
    report.elapsed = started.elapsed();
    Ok(report)
}
