//! Counting on the torus, one class of solutions at a time.
//!
//! Shifting a toroidal solution, mirroring it, or multiplying its rows and columns by a number
//! prime to n gives another. Any two queens whose rows differ by such a number can so be moved to
//! (0, 0) and (1, s), where s is their slope. The first solution of a class starts with its least
//! slope, so the search for a given s treats every gentler slope as an attack.

use queens_core::Square;

use crate::scheme::gcd;
use crate::search::Search;

/// The search for solutions with no slope gentler than `least_slope`.
pub(crate) fn search(n: u32, least_slope: u32) -> Search {
    let clash = |a: Square, b: Square| {
        let (down, across) = ((b.row + n - a.row) % n, (b.column + n - a.column) % n);
        let forbidden = if gcd(down, n) == 1 { least_slope } else { 2 };
        (0..forbidden)
            .map(|slope| slope * down % n)
            .any(|step| step == across || step + across == n)
    };
    Search::new(n, n, |_| true, clash)
}

/// The size of the solution's class if it is the first of it, and otherwise 0.
pub(crate) fn class_size(columns: &[u32]) -> u64 {
    let n = columns.len() as u32;
    let (mut symmetries, mut fixing) = (0, 0);
    for scale in (1..n).filter(|&scale| gcd(scale, n) == 1) {
        let inverse = (1..n).find(|inverse| inverse * scale % n == 1).unwrap_or(1);
        for (origin, factor) in (0..n).flat_map(|origin| [(origin, inverse), (origin, n - inverse)])
        {
            let column = |step: u32| columns[((origin + step * scale) % n) as usize];
            let image = (1..n).map(|step| (column(step) + n - column(0)) * factor % n);
            match image.cmp(columns[1..].iter().copied()) {
                std::cmp::Ordering::Less => return 0,
                order => fixing += u64::from(order.is_eq()),
            }
            // Only the shift across that brings row 0's queen to column 0 was tried.
            symmetries += u64::from(n);
        }
    }
    symmetries / fixing
}
