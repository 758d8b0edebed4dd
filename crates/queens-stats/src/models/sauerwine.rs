//! The branching factors of Sauerwine (2003).
//!
//! A tree of depth n with S nodes has the effective branching factor b for which
//! 1 + b + … + bⁿ = S. Each of his three models guesses S. As in his iteration, b is never below 1.

use std::f64::consts::TAU;

use crate::logarithm;

/// The effective branching factor of a tree of depth `n` with `nodes` nodes, root included.
pub fn effective_branching_factor(n: u32, nodes: u64) -> Option<f64> {
    solve(n, libm::log(nodes as f64))
}

/// The model with rooks for queens: S = 3 n!, by Stirling's formula. It needs n > 0.
pub fn rook_model(n: u32) -> Option<f64> {
    solve(n, libm::log(3.0) + stirling(n))
}

/// The model whose pieces move as rooks and as kings: S = 3n (n − 3)!. It needs n > 3.
pub fn rook_king_model(n: u32) -> Option<f64> {
    let free = n.checked_sub(3).filter(|&free| free > 0)?;
    solve(n, libm::log(3.0 * f64::from(n)) + stirling(free))
}

/// The model in which each queen spares a square with probability (n − 2)/n. His sum leaves out
/// the root. It needs n = 1 or n > 2.
pub fn probabilistic_model(n: u32) -> Option<f64> {
    if n == 2 {
        return None;
    }
    let (width, spared) = (libm::log(f64::from(n)), libm::log(1.0 - 2.0 / f64::from(n)));
    let (mut breadth, mut nodes) = (width, width);
    for earlier_queens in 1..n {
        breadth += width + f64::from(earlier_queens) * spared;
        nodes = logarithm::add(nodes, breadth);
    }
    solve(n, nodes)
}

/// Euler's totient: how many of 1 to `n` are prime to `n`.
pub fn totient(n: u32) -> u32 {
    let (mut rest, mut totient, mut factor) = (n, n, 2);
    while rest > 1 {
        if factor > rest / factor {
            factor = rest;
        }
        if rest.is_multiple_of(factor) {
            totient -= totient / factor;
            while rest.is_multiple_of(factor) {
                rest /= factor;
            }
        }
        factor += 1;
    }
    totient
}

/// Stirling's approximation to ln n!.
fn stirling(n: u32) -> f64 {
    let n = f64::from(n);
    libm::log(TAU * n) / 2.0 + n * (libm::log(n) - 1.0)
}

/// Finds ln b by bisection, between 0 and the value at which bⁿ alone is S.
fn solve(n: u32, ln_nodes: f64) -> Option<f64> {
    if n == 0 || !ln_nodes.is_finite() {
        return None;
    }
    let n = f64::from(n);
    let ln_series =
        |ln_b: f64| n * ln_b + libm::log(libm::expm1(-(n + 1.0) * ln_b) / libm::expm1(-ln_b));
    let (mut low, mut high) = (0.0_f64, ln_nodes / n);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = low.midpoint(high);
        if ln_series(middle) < ln_nodes {
            low = middle;
        } else {
            high = middle;
        }
    }
    Some(libm::exp(low))
}
