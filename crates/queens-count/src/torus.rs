//! Counting on the torus, one class of solutions at a time.
//!
//! Shifting a toroidal solution, mirroring it, or multiplying its rows and columns by a number
//! prime to n gives another. Any two queens whose rows differ by such a number can so be moved to
//! (0, 0) and (1, s), where s is their slope. The first solution of a class starts with its least
//! slope, so the search for a given s treats every gentler slope as an attack.

use queens_core::Square;

use crate::forward_check::ForwardCheck;
use crate::scheme::gcd;

/// The search for solutions with no slope gentler than `least_slope`.
pub(crate) fn search(n: u32, least_slope: u32) -> ForwardCheck {
    let clash = |a: Square, b: Square| {
        let (down, across) = ((b.row + n - a.row) % n, (b.column + n - a.column) % n);
        let forbidden = if gcd(down, n) == 1 { least_slope } else { 2 };
        (0..forbidden)
            .map(|slope| slope * down % n)
            .any(|step| step == across || step + across == n)
    };
    ForwardCheck::new(n, n, |_| true, clash)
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use queens_core::cpu::Portable;
    use queens_core::{Board, Limits, Topology};

    use super::*;

    /// 25 is the only size in reach that is not prime, and counting it takes minutes.
    #[test]
    fn classes_of_size_25_match_their_listed_members() {
        const N: u32 = 25;
        // Row 5a + b has the column 5(outer · a + shift) + inner · b, with a shift for each b.
        for (outer, inner, shifts) in [
            (2, 2, [0; 5]),
            (3, 2, [0, 1, 1, 4, 0]),
            (2, 3, [0, 0, 2, 0, 3]),
        ] {
            let column = |row: u32| {
                (5 * (outer * (row / 5) + shifts[row as usize % 5]) + inner * (row % 5)) % N
            };
            assert!(
                Board::new((0..N).map(column).collect())
                    .unwrap()
                    .is_solution(Topology::Toroidal)
            );

            let mut class = BTreeSet::new();
            for scale in (1..N).filter(|scale| scale % 5 != 0) {
                for (down, across, sign) in (0..2 * N * N)
                    .map(|code| (code % N, code / N % N, [1, N - 1][(code / N / N) as usize]))
                {
                    let mut image = [0; N as usize];
                    (0..N).for_each(|row| {
                        image[((row * scale + down) % N) as usize] =
                            (column(row) * scale * sign + across) % N
                    });
                    class.insert(image);
                }
            }
            let found_by_its_unit = |member: &[u32; 25]| {
                search(N, member[1]).weigh(Portable, member, &Limits::none(), &class_size)
            };
            assert_eq!(
                found_by_its_unit(class.first().unwrap()),
                Ok(class.len() as u128)
            );
            assert!(
                class
                    .iter()
                    .skip(1)
                    .take_while(|member| member[0] == 0)
                    .all(|member| class_size(member) == 0)
            );
        }
    }
}
