//! The constructions against what the papers and the OEIS print.

use std::collections::HashSet;

use queens_construct::{Construction, Greedy, Method, Scheme, is_toroidal_size};
use queens_core::Topology::{Planar, Toroidal};

use crate::published;

fn published(file: &str, column: &str) -> Vec<(u64, u128)> {
    let cells = published::column(file, column).into_iter();
    cells.map(|(n, value)| (n.into(), value)).collect()
}

#[test]
fn polyas_condition_matches_the_toroidal_counts() {
    for (n, solutions) in published("counts", "toroidal") {
        assert_eq!(is_toroidal_size(n), solutions > 0, "n = {n}");
    }
}

#[test]
fn all_toroidal_solutions_are_regular_below_13() {
    for (n, solutions) in published("counts", "toroidal") {
        let parameters = (0..n).flat_map(|a| (0..n).map(move |offset| (Some(a), offset)));
        let methods = parameters.map(|(multiplier, offset)| Method::Regular { multiplier, offset });
        let regular = methods.filter(|method| Construction::new(n, method, Toroidal).is_ok());
        assert_eq!(
            regular.count() as u128 == solutions,
            n < 13 || solutions == 0
        );
    }
}

#[test]
fn lemma_5_has_five_exceptions() {
    let multiples = (3..=3000).step_by(6);
    let exceptions = multiples.filter(|&n| Scheme::for_size(n).is_none());
    assert!(exceptions.eq([3, 9, 15, 27, 39]));
}

#[test]
fn each_ordered_split_of_a_power_of_five_gives_its_own_solution() {
    for power in 1..=6 {
        let solution = |cuts: u32| {
            let mut factors = vec![5];
            for gap in 0..power - 1 {
                let grown = if cuts >> gap & 1 == 1 {
                    1
                } else {
                    factors.pop().unwrap()
                };
                factors.push(5 * grown);
            }
            let factors = Some(factors);
            let made = Construction::new(
                5u64.pow(power),
                &Method::Decomposition { factors },
                Toroidal,
            );
            made.unwrap().to_board().unwrap()
        };
        let boards: HashSet<_> = (0..1 << (power - 1)).map(solution).collect();
        assert_eq!(boards.len(), 1 << (power - 1));
        assert!(boards.iter().all(|board| board.is_solution(Toroidal)));
    }
}

#[test]
fn yagloms_board_follows_the_printed_list_of_diagonals() {
    for n in (8..=200).step_by(6) {
        let half = n / 2;
        let diagonals = [2 * n - 4]
            .into_iter()
            .chain(n + 1..=3 * half - 3)
            .chain([half + 2, 3 * half - 1, half + 1, 3 * half - 2])
            .chain(half + 3..n)
            .chain([4]);
        let board = Construction::new(n, &Method::Yaglom, Planar).unwrap();
        let found = (0..)
            .zip(diagonals)
            .map(|(i, d)| board.column(d + i - n).unwrap());
        assert!(found.eq(0..n));
    }
}

#[test]
fn the_greedy_sequence_matches_the_oeis() {
    let terms = published("greedy", "value");
    let ours = Greedy::new(terms.len() as u64).unwrap();
    assert!(
        (1..)
            .zip(ours.map(|column| u128::from(column) + 1))
            .eq(terms)
    );
}

#[test]
fn the_greedy_sequence_matches_its_definition() {
    let mut queens: Vec<u64> = Vec::new();
    for row in 0..1500u64 {
        let earlier = (0..).zip(&queens);
        let attacked = earlier.flat_map(|(r, &c)| [c, c + (row - r), c.wrapping_sub(row - r)]);
        let attacked: HashSet<u64> = attacked.collect();
        queens.push((0..).find(|column| !attacked.contains(column)).unwrap());
    }
    for rows in (0..200).chain([1500]) {
        let ours: Vec<u64> = Greedy::new(rows as u64).unwrap().collect();
        assert_eq!(ours, queens[..rows]);
    }
}

#[test]
fn only_1_and_5_have_greedy_solutions() {
    assert!(Greedy::new(10_000_000).unwrap().solution_sizes().eq([1, 5]));
    assert!(Greedy::new(u64::MAX).is_err());
}
