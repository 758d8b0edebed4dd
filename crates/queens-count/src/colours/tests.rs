//! Sections of every size, cut down to a few entries, against a search of one square at a time.

use std::collections::HashMap;

use queens_core::{Limits, PartialBoard, Square, with_cpu};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::scheme::{Scheme, Unit};
use crate::{Backend, MAX_N, Method, Problem};

/// The ways to put a queen in each of `rows`, on the `columns` and on squares of one colour.
fn placements(
    given: &PartialBoard,
    colour: u32,
    rows: &[u32],
    columns: u64,
    taken: [u64; 2],
) -> u64 {
    let Some((&row, rest)) = rows.split_first() else {
        return 1;
    };
    let of_colour = 0x5555_5555 << ((row + colour) % 2);
    let mut open = columns & of_colour & !(taken[0] >> row | taken[1] >> (32 - row));
    let mut count = 0;
    while open != 0 {
        let (column, queen) = (open.trailing_zeros(), open & open.wrapping_neg());
        open ^= queen;
        if given.blocked().is_empty() || given.allows(Square::new(row, column)) {
            let taken = [taken[0] | queen << row, taken[1] | queen << (32 - row)];
            count += placements(given, colour, rest, columns ^ queen, taken);
        }
    }
    count
}

/// The weighted solutions of a section of a board without given queens, and its largest entry.
fn naive(given: &PartialBoard, section: &Section) -> (u128, u64) {
    let (n, board) = (given.n(), ColouredBoard::new(given));
    let lines = |open: &[Vec<u32>; 2], pair: [&Choice; 2]| {
        let of_parity =
            |parity: usize| lines_of(pair[parity].lines).map(move |line| open[parity][line]);
        of_parity(EVEN)
            .chain(of_parity(ODD))
            .fold(0_u64, |lines, line| lines | 1 << line)
    };
    let pairs = |[even, odd]: &[Vec<Choice>; 2]| {
        let with_odd = |&even| odd.iter().map(move |&odd| [even, odd]);
        even.iter().flat_map(with_odd).collect::<Vec<_>>()
    };
    let (mut known, mut sum, mut largest) = (HashMap::new(), 0, 0);
    for rows in pairs(&section.rows) {
        for columns in pairs(&section.columns) {
            let white = [
                lines(&board.rows, rows.each_ref()),
                lines(&board.columns, columns.each_ref()),
            ];
            let counts = *known.entry(white).or_insert_with(|| {
                [(0, white), (1, white.map(|lines| !lines))].map(|(colour, [rows, columns])| {
                    let mut rows: Vec<u32> = (0..n).filter(|row| rows >> row & 1 == 1).collect();
                    rows.sort_by_key(|row| row.abs_diff(n / 2));
                    placements(given, colour, &rows, columns & ((1 << n) - 1), [0; 2])
                })
            });
            let weight = rows[0].weight.min(rows[1].weight) * columns[0].weight * columns[1].weight;
            sum += u128::from(counts[0] * counts[1] * u64::from(weight));
            largest = largest.max(counts[0]).max(counts[1]);
        }
    }
    (sum, largest)
}

fn count(
    backend: Backend,
    bounds: Bounds,
    given: &PartialBoard,
    section: &Section,
) -> Result<u128, CountError> {
    let (mut split, board) = (ColourSplit::with_bounds(bounds), ColouredBoard::new(given));
    let budget = &mut Limits::none().budget();
    with_cpu!(backend, [Avx512, Avx2], |cpu| split.count(
        cpu,
        &board,
        section.clone(),
        budget
    ))
}

/// Random sections with two choices in each list. All lanes are in use, by repeating those two.
fn cut_down_sections(n: u32) -> impl Iterator<Item = Section> {
    let scheme = Scheme::new(Problem::new(n).unwrap(), Method::Colours);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(n.into());
    std::iter::repeat_with(move || {
        let Unit::Section(mut section) = scheme.unit(rng.random_range(0..scheme.units())) else {
            panic!("a unit of n = {n} is no section")
        };
        for choices in section.rows.iter_mut().chain(&mut section.columns) {
            *choices = choices.sample(&mut rng, 2).copied().collect();
        }
        let lanes = &mut section.columns[EVEN];
        *lanes = (0..LANES)
            .map(|_| *lanes.choose(&mut rng).unwrap())
            .collect();
        section
    })
}

#[test]
fn sections_of_every_size_match_a_naive_search_on_every_back_end() {
    for n in 4..=MAX_N {
        let (empty, mut with_solutions) = (PartialBoard::new(n), 0);
        for section in cut_down_sections(n).take(500) {
            let (expected, _) = naive(&empty, &section);
            for backend in Backend::available() {
                let counted = count(backend, Bounds::of(n), &empty, &section);
                assert_eq!(counted, Ok(expected), "n = {n}, {backend}, {section:?}");
            }
            with_solutions += u32::from(expected > 0);
            if with_solutions == if n < 27 { 4 } else { 2 } {
                break;
            }
        }
        assert!(with_solutions > 0, "n = {n}");
    }
}

#[test]
fn blocked_squares_and_small_batches_change_nothing_else() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for n in [17, 22, 25, MAX_N] {
        let square = |_| Square::new(rng.random_range(0..n), rng.random_range(0..n));
        let given = PartialBoard::new(n)
            .with_blocked((0..n * n / 5).map(square))
            .unwrap();
        let (section, expected) = cut_down_sections(n)
            .map(|section| (naive(&given, &section).0, section))
            .find_map(|(sum, section)| (sum > 0).then_some((section, sum)))
            .unwrap();
        for (backend, placements) in Backend::available().zip([100 * n as usize, 30_000, 100_000]) {
            let bounds = Bounds {
                placements,
                entry: u64::MAX,
            };
            assert_eq!(
                count(backend, bounds, &given, &section),
                Ok(expected),
                "n = {n}, {backend}"
            );
        }
    }
}

#[test]
fn an_entry_that_reaches_the_bound_is_always_detected() {
    for n in [6, 9, 16, 21, 24] {
        let empty = PartialBoard::new(n);
        // Entries that face only zeros may be left out, so keep to one that does not.
        let one_entry = |mut section: Section| {
            (section.rows.iter_mut().chain(&mut section.columns)).for_each(|sets| sets.truncate(1));
            let (sum, entry) = naive(&empty, &section);
            (sum > 0).then_some((section, entry))
        };
        let sections: Vec<_> = cut_down_sections(n)
            .take(5000)
            .filter_map(one_entry)
            .take(4)
            .collect();
        assert_eq!(sections.len(), 4, "n = {n}");
        for (section, entry) in sections {
            let bounds = Bounds {
                entry,
                ..Bounds::of(n)
            };
            assert_eq!(
                count(Backend::fastest(), bounds, &empty, &section),
                Err(CountError::Overflow)
            );
        }
    }
}

#[test]
fn the_dot_product_holds_the_largest_entries_that_are_allowed() {
    let choices = |count, weight| vec![Choice { lines: 0, weight }; count];
    let widest = sets_of(MAX_N / 2, MAX_N / 4).count();
    let section = Section {
        rows: [choices(1, 4), choices(1, 4)],
        columns: [choices(LANES, 4), choices(widest, 4)],
    };
    let entry = Bounds::of(MAX_N).entry - 1;
    let table = vec![Pack([entry << 32 | entry; Pack::WORDS]); widest];
    for backend in Backend::available() {
        assert_eq!(
            with_cpu!(backend, [Avx512, Avx2], |cpu| dot_product(
                cpu, &section, 0, &table, &table
            )),
            u128::from(entry).pow(2) * (64 * LANES * widest) as u128
        );
    }
}

#[test]
fn a_colour_with_too_many_queens_for_its_spread_is_dropped() {
    let board = ColouredBoard::new(&PartialBoard::new(16));
    // Black has the outer ten lines, the inner ten, or all but the middle two.
    for (lines, is_kept) in [(0b111, true), (0b1110_0000, false), (0b1, false)] {
        let both = || [0; 2].map(|_| vec![Choice { lines, weight: 1 }]);
        let mut section = Section {
            rows: both(),
            columns: both(),
        };
        assert_eq!(spread::trim(&board, &mut section), is_kept, "{lines:b}");
    }
}
