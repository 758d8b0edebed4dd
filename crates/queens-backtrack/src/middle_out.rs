//! Backtracking that reaches thousands of queens, after Kalé as Sosič and Gu (1994) describe him.

use queens_core::{Board, Limits, Outcome, Stop};
use rand::Rng;

use crate::meter::Meter;
use crate::propagation::{Branching, Domains, Ending, Findings, Goal, Order, Subsearch};
use crate::{Observer, Problem, Report, Stats};

/// The steps that a first attempt may spend on backtracking, on the smallest board.
const LEAST_PATIENCE: u64 = 100_000;

/// Fills the row or column with the fewest choices, trying its squares from the centre outwards.
///
/// An attempt that takes too long is dropped. Later ones blur the order of the squares with numbers
/// from `rng`, and every other one works from the edge inwards, as Kalé does for some rows. Each
/// may take longer than the last, so the search is complete. An observer sees a restart as a new
/// visit to the root. With m free rows, an attempt takes at least about m² steps.
///
/// ```
/// use queens_backtrack::{Problem, middle_out};
/// use queens_core::{Limits, Topology};
/// use rand::SeedableRng;
/// use rand_xoshiro::Xoshiro256PlusPlus;
///
/// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
/// let report = middle_out(&Problem::empty(200)?, &mut rng, &Limits::none(), ());
/// assert!(report.outcome.found().is_some_and(|board| board.is_solution(Topology::Planar)));
/// # Ok::<(), queens_backtrack::Error>(())
/// ```
pub fn middle_out(
    problem: &Problem,
    rng: &mut impl Rng,
    limits: &Limits,
    mut observer: impl Observer,
) -> Report {
    let mut stats = Stats {
        generated: 1,
        ..Stats::default()
    };
    let outcome = match attempts(
        problem,
        rng,
        &mut Meter::new(limits),
        &mut stats,
        &mut observer,
    ) {
        Ok(board) => board.map_or(Outcome::NoSolution, Outcome::Found),
        Err(stop) => Outcome::Stopped(stop),
    };
    Report { outcome, stats }
}

fn attempts(
    problem: &Problem,
    rng: &mut impl Rng,
    meter: &mut Meter,
    stats: &mut Stats,
    observer: &mut impl Observer,
) -> Result<Option<Board>, Stop> {
    let Some(root) = Domains::new(problem, meter)? else {
        stats.expanded += 1;
        observer.expand(0, 0);
        observer.counted(*stats, None);
        return Ok(None);
    };
    let dive = Subsearch::dive_steps(&root);
    let (mut order, mut patience) = (
        Order::CentreFirst { salt: 0 },
        (dive / 4).saturating_add(LEAST_PATIENCE),
    );
    loop {
        let mut findings = Findings::new(Goal::First);
        let until = meter.steps().saturating_add(dive).saturating_add(patience);
        let mut subsearch = Subsearch::new(&root, Branching::FewestChoices, order);
        if subsearch.run(until, meter, stats, &mut findings, observer)? != Ending::Paused {
            return Ok(findings.first);
        }
        stats.restarts += 1;
        stats.generated += 1;
        let salt = rng.next_u64();
        order = match order {
            Order::CentreFirst { .. } => Order::EdgeFirst { salt },
            Order::EdgeFirst { .. } => Order::CentreFirst { salt },
        };
        patience = patience.saturating_add(patience / 2);
    }
}
