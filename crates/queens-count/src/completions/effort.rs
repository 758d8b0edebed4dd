//! Guessing whether the colour split or a search counts a partial board sooner.
//!
//! The split's work depends on the open rows and columns, and hardly on which squares are open. A
//! search's depends on its tree, which Knuth's (1975) random paths estimate.

use queens_core::Topology;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::open_squares::OpenSquares;
use crate::colours::{ColouredBoard, sets_of};
use crate::forward_check::ForwardCheck;
use crate::turns;

/// The table entries that the split fills in the time that a search takes for one node. It was
/// measured on boards where the two are about level.
const ENTRIES_PER_NODE: f64 = 0.85;
const PATHS: u32 = 1000;

/// Whether splitting all of `boards` is less work than searching `searched`.
pub(super) fn bulk_is_less<'a>(
    searched: &OpenSquares,
    boards: impl Iterator<Item = &'a OpenSquares>,
) -> bool {
    let n = searched.n;
    let attack = |a, b| turns::attack(a, b, n, Topology::Planar);
    let search = ForwardCheck::new(n, n, |square| searched.has(square), attack);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let nodes: f64 = (0..PATHS).map(|_| search.guess_nodes(&mut rng)).sum();
    let entries: f64 = boards.map(entries).sum();
    entries / ENTRIES_PER_NODE < nodes / f64::from(PATHS)
}

fn entries(open: &OpenSquares) -> f64 {
    let board = ColouredBoard::new(&open.to_partial_board());
    let of_class = |(even, odd)| {
        let lines = board.rows.iter().chain(&board.columns);
        let sets =
            |(lines, size): (&Vec<u32>, u32)| sets_of(lines.len() as u32, size).count() as f64;
        lines.zip([even, odd, even, odd]).map(sets).product::<f64>()
    };
    board.sizes().map(of_class).sum()
}
