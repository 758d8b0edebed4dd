//! Restarting until an attempt succeeds, and knowing when none can.

use queens_core::{Board, Outcome, Stop, Topology};

/// Repeats `attempt`, which returns the columns once they are a solution.
pub(crate) fn until_solved(
    n: u32,
    mut attempt: impl FnMut() -> Result<Option<Vec<u32>>, Stop>,
) -> Outcome {
    if is_unsolvable(n) {
        return Outcome::NoSolution;
    }
    loop {
        match attempt() {
            Ok(None) => {}
            Ok(Some(columns)) => {
                return Outcome::Found(Board::new(columns).expect("queens stay on the board"));
            }
            Err(stop) => return Outcome::Stopped(stop),
        }
    }
}

/// A local search cannot tell that it will never succeed. Every board from n = 4 has a solution,
/// and the smaller ones are settled by trying all of their at most 27 placements.
pub(crate) fn is_unsolvable(n: u32) -> bool {
    let solves = |code: u32| {
        let columns = (0..n).map(|row| code / n.pow(row) % n).collect();
        Board::new(columns).is_ok_and(|board| board.is_solution(Topology::Planar))
    };
    n < 4 && !(0..n.pow(n)).any(solves)
}
