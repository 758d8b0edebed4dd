//! The solutions that a turn leaves unchanged, which Burnside's lemma needs for unique counts.
//!
//! Such a solution is its top half, that half turned, and a queen at the centre if there is one.

use queens_core::{Line, PartialBoard, Square, Symmetry, Topology};

use crate::forward_check::ForwardCheck;

/// Whether queens on two squares attack each other.
pub(crate) fn attack(a: Square, b: Square, n: u32, topology: Topology) -> bool {
    Line::ALL
        .iter()
        .any(|line| line.index(a, n, topology) == line.index(b, n, topology))
}

/// The search for the top halves of solutions that a half turn leaves unchanged, on the squares
/// that `board` allows.
pub(crate) fn search(board: &PartialBoard, topology: Topology) -> ForwardCheck {
    let n = board.n();
    let turned = |square| Symmetry::HalfTurn.apply(square, n);
    let centre_fits = n.is_multiple_of(2) || board.allows(Square::new(n / 2, n / 2));
    // A queen in line with the centre is in line with its own image, so that needs no other test.
    let allowed = |queen| {
        centre_fits
            && board.allows(queen)
            && board.allows(turned(queen))
            && !attack(queen, turned(queen), n, topology)
    };
    ForwardCheck::new(n / 2, n, allowed, |a, b| {
        attack(a, b, n, topology) || attack(turned(a), b, n, topology)
    })
}

/// How many of the three turns leave the solution with this top half unchanged.
pub(crate) fn fixing_turns(top: &[u32], n: u32) -> u64 {
    let is_queen = |square: Square| {
        let square = square.min(Symmetry::HalfTurn.apply(square, n));
        top.get(square.row as usize) == Some(&square.column)
    };
    let mut queens = (0..)
        .zip(top)
        .map(|(row, &column)| Square::new(row, column));
    if queens.all(|queen| is_queen(Symmetry::QuarterTurn.apply(queen, n))) {
        3
    } else {
        1
    }
}
