//! The join against a naive search, on units of every size that are cut down to a few squares a row.

use queens_core::{Limits, with_cpu};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::halves::Halves;
use super::split::Splitter;
use super::{Joiner, QuadrantTables};
use crate::Backend;
use crate::method::MAX_JOINED;
use crate::scheme::side_words::{Cut, Middle, Word, complement, parts, rank};

/// A board searched row by row, with nothing of the join in it.
struct Naive {
    n: i32,
    /// As [`QuadrantTables::cut_down`] takes it. The middle lines are always allowed.
    allowed: Vec<Word>,
}

/// The columns and the two kinds of diagonals that have a queen.
type Held = [u64; 3];

fn hold(held: Held, row: i32, column: i32) -> Option<Held> {
    let lines = [column, row + column, row - column + 28].map(|line| 1 << line);
    (0..3)
        .all(|i| held[i] & lines[i] == 0)
        .then(|| [0, 1, 2].map(|i| held[i] | lines[i]))
}

impl Naive {
    fn outwards(&self, line: i32) -> Option<u32> {
        let doubled = (2 * line + 1 - self.n).unsigned_abs();
        (doubled > 0).then(|| (doubled - 1) / 2)
    }

    /// The total `worth` of the solutions that extend `columns` and take each row's column from `choices`.
    fn search(
        choices: &[Vec<i32>],
        columns: &mut Vec<i32>,
        held: Held,
        worth: &dyn Fn(&[i32]) -> u128,
    ) -> u128 {
        let row = columns.len();
        let Some(options) = choices.get(row) else {
            return worth(columns);
        };
        let mut sum = 0;
        for &column in options {
            if let Some(held) = hold(held, row as i32, column) {
                columns.push(column);
                sum += Self::search(choices, columns, held, worth);
                columns.pop();
            }
        }
        sum
    }

    /// The left, right, top and bottom words.
    fn words(&self, columns: &[i32]) -> [Word; 4] {
        let mut words = [0; 4];
        for (row, &column) in (0..).zip(columns) {
            if let Some(line) = self.outwards(column) {
                words[usize::from(2 * column >= self.n)] |= u32::from(2 * row < self.n) << line;
            }
            if let Some(line) = self.outwards(row) {
                words[2 + usize::from(2 * row >= self.n)] |= u32::from(2 * column < self.n) << line;
            }
        }
        words
    }

    /// The solution's unit and its worth there, straight from the scheme's definition.
    fn place(&self, columns: &[i32]) -> (Cut, u128) {
        let (middle_line, words) = (self.n / 2, self.words(columns));
        let cut = |middle| Cut {
            left: words[0],
            right: words[1],
            middle,
            remainders: [words[2], words[3]].map(|word| word % parts(self.n as u32)),
        };
        let [left, right, top, bottom] = words.map(|word| rank(word, middle_line as u32));
        let ranked = if top.min(bottom) < left {
            0
        } else {
            8 >> u32::from(top.min(bottom) == left) >> u32::from(right == left)
        };
        if self.n % 2 == 0 {
            return (cut(Middle::Absent), ranked);
        }
        let leftwards = middle_line - columns[middle_line as usize];
        let upwards = middle_line
            - columns
                .iter()
                .position(|&column| column == middle_line)
                .unwrap() as i32;
        match leftwards {
            0 => (cut(Middle::Centre), ranked),
            _ => (
                cut(Middle::Cross),
                if 0 < upwards && upwards < leftwards {
                    8
                } else {
                    0
                },
            ),
        }
    }

    fn worth(&self, cut: Cut) -> u128 {
        let may_stand = |row: i32, column: i32| {
            let Some(line) = self.outwards(column) else {
                return true;
            };
            let is_above = (if 2 * column < self.n {
                cut.left
            } else {
                cut.right
            }) >> line
                & 1
                == 1;
            is_above == (2 * row < self.n)
                && self
                    .outwards(row)
                    .is_none_or(|row| self.allowed[line as usize] >> row & 1 == 1)
        };
        let choices: Vec<Vec<i32>> = (0..self.n)
            .map(|row| {
                (0..self.n)
                    .filter(|&column| may_stand(row, column))
                    .collect()
            })
            .collect();
        Self::search(
            &choices,
            &mut Vec::new(),
            [0; 3],
            &|columns| match self.place(columns) {
                (its_cut, worth) if its_cut == cut => worth,
                _ => 0,
            },
        )
    }

    /// Swaps rows of a random permutation until it is a solution, if that happens soon.
    fn try_for_a_solution(&self, centred: bool, rng: &mut Xoshiro256PlusPlus) -> Option<Vec<i32>> {
        let middle = self.n / 2;
        let faults = |columns: &[i32]| {
            let diagonals = |sign: i32| {
                (0..).zip(columns).fold(0_u64, |all, (row, column)| {
                    all | 1 << (28 * (1 - sign) / 2 + row + sign * column)
                })
            };
            let misses_centre = self.n % 2 == 1 && (columns[middle as usize] == middle) != centred;
            2 * self.n as u32 - diagonals(1).count_ones() - diagonals(-1).count_ones()
                + u32::from(misses_centre)
        };
        let mut columns: Vec<i32> = (0..self.n).collect();
        columns.shuffle(rng);
        for _ in 0..5000 {
            let before = faults(&columns);
            if before == 0 {
                return Some(columns);
            }
            let [a, b] = [(); 2].map(|()| rng.random_range(0..columns.len()));
            columns.swap(a, b);
            if faults(&columns) > before {
                columns.swap(a, b);
            }
        }
        None
    }

    /// Allows the squares of a random solution of some worth, and returns its unit.
    fn plant(&mut self, centred: bool, rng: &mut Xoshiro256PlusPlus) -> Cut {
        let solutions = std::iter::repeat_with(|| self.try_for_a_solution(centred, rng));
        let columns = solutions
            .flatten()
            .find(|columns| self.place(columns).1 > 0)
            .unwrap();
        for (row, &column) in (0..).zip(&columns) {
            if let (Some(row), Some(column)) = (self.outwards(row), self.outwards(column)) {
                self.allowed[column as usize] |= 1 << row;
            }
        }
        self.place(&columns).0
    }
}

#[test]
fn cut_down_units_of_every_size_match_a_naive_search() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (n, centred) in (12..=MAX_JOINED).flat_map(|n| [(n, false), (n, true)]) {
        let half = n / 2;
        let density = (4.5 / f64::from(half)).min(1.0);
        let mut some_rows = || {
            (0..half).fold(0, |rows, row| {
                rows | u32::from(rng.random_bool(density)) << row
            })
        };
        let mut naive = Naive {
            n: n as i32,
            allowed: (0..half).map(|_| some_rows()).collect(),
        };
        let cut = naive.plant(centred, &mut rng);
        let expected = naive.worth(cut);
        assert!(expected > 0, "n = {n} has a planted solution");

        let quadrants = QuadrantTables::cut_down(n, naive.allowed);
        // The short lengths bring in the batches and splits that only the largest boards need.
        for (backend, mut joiner) in Backend::available()
            .flat_map(|b| [(b, Joiner::new()), (b, Joiner::with_lengths(700, 100))])
        {
            let worth = with_cpu!(backend, [Avx512, Avx2], |cpu| joiner.count(
                cpu,
                &quadrants,
                cut,
                &Limits::none()
            ));
            assert_eq!(worth, Ok(expected), "n = {n}, {backend}, {cut:?}");
        }
    }
}

fn weigh(backend: Backend, longest: usize, a: &mut Halves, b: &mut Halves) -> u128 {
    let mut splitter = Box::new(Splitter::new(longest));
    with_cpu!(backend, [Avx512, Avx2], |cpu| splitter.weigh(
        cpu,
        a.as_mut(),
        b.as_mut(),
        &Limits::none()
    ))
    .unwrap()
}

#[test]
fn random_masks_of_every_width_match_a_test_of_every_pair() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for width in 0..=2 * (MAX_JOINED - 1) {
        let mut places: Vec<u32> = (0..64).collect();
        places.shuffle(&mut rng);
        let mut list = |longest: usize| -> Vec<u64> {
            let len = rng.random_range(0..longest);
            let mut mask = || {
                places[..width as usize].iter().fold(0, |mask, place| {
                    mask | u64::from(rng.random_bool(0.35)) << place
                })
            };
            (0..len).map(|_| mask()).collect()
        };
        let [mut a, mut b] = [(); 2].map(|()| Halves {
            strict: list(5000),
            tied: list(700),
        });
        let pairs = |a: &[u64], b: &[u64]| {
            a.iter()
                .map(|a| b.iter().filter(|&b| a & b == 0).count() as u128)
                .sum::<u128>()
        };
        let expected = 2 * pairs(&a.strict, &b.strict)
            + pairs(&a.strict, &b.tied)
            + pairs(&a.tied, &b.strict)
            + pairs(&a.tied, &b.tied);
        for (backend, longest) in
            Backend::available().flat_map(|backend| [(backend, 1 << 20), (backend, 900)])
        {
            assert_eq!(
                weigh(backend, longest, &mut a, &mut b),
                expected,
                "{width} diagonals, {backend}"
            );
        }
    }
}

#[test]
fn a_single_join_may_pass_two_to_the_32() {
    let halves = |mask| Halves {
        strict: vec![mask; 70_000],
        tied: Vec::new(),
    };
    for backend in Backend::available() {
        assert_eq!(
            weigh(backend, 1 << 20, &mut halves(1), &mut halves(2)),
            2 * 70_000 * 70_000
        );
    }
}

#[test]
fn a_word_shares_its_rank_with_its_complement_alone() {
    for half in 1..=MAX_JOINED / 2 {
        let mut ranks: Vec<u32> = (0..1 << half).map(|word| rank(word, half)).collect();
        assert!(
            (0..1 << half)
                .all(|word| ranks[word as usize] == ranks[complement(word, half) as usize])
        );
        ranks.sort_unstable();
        ranks.dedup();
        assert_eq!(ranks.len(), 1 << (half - 1));
    }
}
