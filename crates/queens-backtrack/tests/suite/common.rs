//! A naive search to test against, and boards to try it on.

use proptest::prelude::*;
use queens_core::{Board, Diagonal, PartialBoard, Square, Topology};

fn attacks(a: Square, b: Square, n: u32, topology: Topology) -> bool {
    let (down, across) = (a.row.abs_diff(b.row), a.column.abs_diff(b.column));
    let wraps = topology == Topology::Toroidal && down + across == n;
    down == 0 || across == 0 || down == across || wraps
}

/// Every completion in lexicographic order, by comparing each new queen with all the others.
pub(crate) fn naive(partial: &PartialBoard, topology: Topology) -> Vec<Board> {
    let n = partial.n();
    let mut boards = vec![partial.queens().to_vec()];
    for row in (0..n).filter(|&row| partial.queens().iter().all(|queen| queen.row != row)) {
        let mut longer = Vec::new();
        for queens in &boards {
            for new in (0..n).map(|column| Square::new(row, column)) {
                if !queens.iter().any(|&old| attacks(old, new, n, topology)) && partial.allows(new)
                {
                    longer.push([&queens[..], &[new]].concat());
                }
            }
        }
        boards = longer;
    }
    let finish = |queens| PartialBoard::new(n).with_queens(queens).unwrap().to_board();
    boards
        .into_iter()
        .map(|queens| finish(queens).unwrap())
        .collect()
}

/// A small board with some queens, blocked squares and excluded diagonals, that breaks no rule.
pub(crate) fn small_boards() -> impl Strategy<Value = (PartialBoard, Topology)> {
    let planar = (1..=9_u32, Just(Topology::Planar));
    let sizes = prop::sample::select(vec![1, 4, 5, 6, 7, 11]);
    prop_oneof![planar, (sizes, Just(Topology::Toroidal))].prop_flat_map(|(n, topology)| {
        let square = (0..n, 0..n).prop_map(|(row, column)| Square::new(row, column));
        let diagonal = (0..2 * u64::from(n) - 1).prop_flat_map(|index| {
            prop::sample::select(vec![Diagonal::Falling(index), Diagonal::Rising(index)])
        });
        let parts = (
            prop::collection::vec(square.clone(), 0..3),
            prop::collection::vec(square, 0..2 * n as usize),
            prop::collection::vec(diagonal, 0..3),
        );
        parts.prop_map(move |(queens, blocked, excluded)| {
            let empty = PartialBoard::new(n).with_blocked(blocked).unwrap();
            let mut partial = empty.with_excluded(excluded).unwrap();
            for queen in queens {
                let more = partial.clone().with_queens([queen]).unwrap();
                if more.check(topology).is_ok() {
                    partial = more;
                }
            }
            (partial, topology)
        })
    })
}

/// The knight's-move solution for an `n` prime to 6, with `missing` scattered rows left empty.
pub(crate) fn knight_walk_without(n: u32, missing: u32) -> PartialBoard {
    let is_kept = |row: &u32| u64::from(*row) * 1_000_000_007 % u64::from(n) >= u64::from(missing);
    let queens = (0..n)
        .filter(is_kept)
        .map(|row| Square::new(row, 2 * row % n));
    PartialBoard::new(n).with_queens(queens).unwrap()
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
