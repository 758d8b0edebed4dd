//! The formulas of Stone and Stone (1987), section 2.

use queens_core::Square;

/// Equation 1, as a base-10 logarithm: the lexicographic tree's breadth at level n/2, if each queen
/// takes two choices from the next.
///
/// That is n(n − 2)(n − 4)…, which for even n is 2^(n/2) (n/2)!.
pub fn log10_middle_breadth(n: u32) -> f64 {
    let factors = (1..=n).rev().step_by(2);
    factors.fold(0.0, |sum, factor| sum + libm::log10(f64::from(factor)))
}

/// Figure 2: how many squares a queen attacks along her diagonals, if she is on the board.
pub fn diagonal_attacks(n: u32, queen: Square) -> Option<u64> {
    let to_edge = |index: u32| Some(index.min(n.checked_sub(index)?.checked_sub(1)?));
    let ring = to_edge(queen.row)?.min(to_edge(queen.column)?);
    Some(u64::from(n) - 1 + 2 * u64::from(ring))
}
