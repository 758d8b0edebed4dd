//! The "odd" solution of Stone and Stone (1987): solve a board one larger, and drop its corner.

use queens_core::{Limits, Outcome, Square};

use crate::meter::Meter;
use crate::{DepthFirst, Error, Observer, Problem, Report, Strategy};

/// Finds the first solution for n + 1, and removes its corner queen with her row and column.
///
/// For most even n that takes far fewer backtracks than a search for n itself. If the larger board
/// has no solution with a corner queen, as for n = 5, the search restarts on the board of size n.
///
/// ```
/// use queens_backtrack::{Problem, odd_trick};
/// use queens_core::Limits;
///
/// let report = odd_trick(&Problem::empty(4)?, &Limits::none(), ())?;
/// assert_eq!(report.outcome.to_string(), "2 4 1 3");
/// assert_eq!(report.stats.backtracks, 0);
/// # Ok::<(), queens_backtrack::Error>(())
/// ```
///
/// # Errors
/// Unless `problem` is an empty planar board, or if the larger one does not fit in memory.
pub fn odd_trick(
    problem: &Problem,
    limits: &Limits,
    mut observer: impl Observer,
) -> Result<Report, Error> {
    if !problem.is_empty_and_planar() {
        return Err(Error::NeedsEmptyBoard("the odd trick"));
    }
    let larger = Problem::empty(problem.n().saturating_add(1))?;
    let Report { outcome, mut stats } = first_solution(&larger, limits, &mut observer);
    let outcome = match outcome {
        Outcome::Found(board) if board.columns()[0] == 0 => {
            let shift = |queen: Square| Square::new(queen.row - 1, queen.column - 1);
            Outcome::Found(problem.board(board.queens().skip(1).map(shift)))
        }
        Outcome::Stopped(stop) => Outcome::Stopped(stop),
        Outcome::Found(_) | Outcome::NoSolution => {
            let mut meter = Meter::new(limits);
            meter.settle(stats.placed);
            let direct = first_solution(problem, &meter.share(1), observer);
            stats.absorb(direct.stats);
            stats.restarts += 1;
            direct.outcome
        }
    };
    Ok(Report { outcome, stats })
}

fn first_solution(problem: &Problem, limits: &Limits, observer: impl Observer) -> Report {
    let mut search = DepthFirst::new(problem, Strategy::Lexicographic)
        .with_observer(observer)
        .with_limits(limits);
    Report {
        outcome: search.next_solution(),
        stats: search.stats(),
    }
}
