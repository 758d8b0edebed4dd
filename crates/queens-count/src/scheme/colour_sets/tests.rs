use std::collections::BTreeSet;

use queens_core::{PartialBoard, Square, Symmetry};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::colours::MOST_MEMBERS;
use crate::scheme::{Scheme, Unit};
use crate::{MAX_N, Method, Problem};

/// White's even rows, odd rows, even columns and odd columns.
type Deal = [LineSet; 4];

/// The deal of queens that stand one to a line, whatever diagonals they share.
fn deal_of(board: &ColouredBoard, queens: &[Square]) -> Deal {
    let mut deal = [0; 4];
    for queen in queens
        .iter()
        .filter(|queen| queen.row % 2 == queen.column % 2)
    {
        let parity = queen.row as usize % 2;
        let bit = |lines: &[u32], line| 1 << lines.iter().position(|&at| at == line).unwrap();
        deal[parity] |= bit(&board.rows[parity], queen.row);
        deal[2 + parity] |= bit(&board.columns[parity], queen.column);
    }
    deal
}

/// The deal's weight in the one section that could hold it.
fn weight(sections: &Sections, deal: Deal) -> u32 {
    let has_lane = |(_, group): &&(u32, Group)| {
        let lanes = sections.classes[group.class].even_columns.chunks(LANES);
        let mut lanes = lanes.skip(group.number as usize).take(1).flatten();
        lanes.any(|lane| lane.lines == deal[2])
    };
    let Some((first, group)) = sections.groups.runs.iter().find(has_lane) else {
        return 0;
    };
    let family = |parity: usize| {
        let mut families = sections.classes[group.class].rows[parity].iter();
        let has_rows =
            |set: &Ranked| set.choice.lines == deal[parity] && set.in_group(group.number).is_some();
        families.position(|family| family.iter().any(has_rows))
    };
    let Some((even, odd)) = family(EVEN).zip(family(ODD)) else {
        return 0;
    };
    let Section { rows, columns } =
        sections.get(first + even as u32 * group.odd_families + odd as u32);
    let weights: Vec<u32> = (rows.iter().chain(&columns).zip(deal))
        .map(|(choices, set)| {
            choices
                .iter()
                .filter(|choice| choice.lines == set)
                .map(|choice| choice.weight)
                .sum()
        })
        .collect();
    weights[0].min(weights[1]) * weights[2] * weights[3]
}

#[test]
fn the_weights_of_a_deal_and_its_images_add_up_to_their_number() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for n in 4..=MAX_N {
        let board = ColouredBoard::new(&PartialBoard::new(n));
        let sections = Sections::up_to_symmetry(&board);
        for _ in 0..60 {
            let mut columns: Vec<u32> = (0..n).collect();
            columns.shuffle(&mut rng);
            // Queens on or near a main diagonal make ties, and colours of unequal size.
            if rng.random() {
                columns = (0..n).collect();
                let step = *[1, 3, 5].choose(&mut rng).unwrap();
                for _ in 0..rng.random_range(0..n / 2) {
                    let row = rng.random_range(0..n as usize);
                    columns.swap(row, (row + step) % n as usize);
                }
            }
            let image = |symmetry: Symmetry| {
                let queens =
                    (0..n).map(|row| symmetry.apply(Square::new(row, columns[row as usize]), n));
                deal_of(&board, &queens.collect::<Vec<_>>())
            };
            let images = BTreeSet::from(Symmetry::ALL.map(image));
            let sum: u32 = images.iter().map(|&deal| weight(&sections, deal)).sum();
            assert_eq!(sum as usize, images.len(), "n = {n}, {columns:?}");
        }
    }
}

#[test]
fn every_row_set_is_in_one_family_with_a_common_stem() {
    for n in [5, 12, 19, 24, 29, MAX_N] {
        let board = ColouredBoard::new(&PartialBoard::new(n));
        let sections = Sections::all(&board);
        for (class, (even, odd)) in sections.classes.iter().zip(board.sizes()) {
            for (parity, size) in [(EVEN, even), (ODD, odd)] {
                let lines = board.rows[parity].len() as u32;
                let mut all = Vec::new();
                for family in &class.rows[parity] {
                    let sets = family.iter().map(|set| set.choice.lines);
                    let common = sets.clone().fold(!0, |common, set| common & set);
                    let any = sets.clone().fold(0, |any, set| any | set);
                    let own = if parity == EVEN {
                        any.count_ones() - size
                    } else {
                        size - common.count_ones()
                    };
                    assert!(own <= 2 && family.len() <= MOST_MEMBERS, "n = {n}");
                    all.extend(sets);
                }
                all.sort_unstable();
                let expected = (0..1_u32 << lines).filter(|set| set.count_ones() == size);
                assert!(all.into_iter().eq(expected), "n = {n}");
            }
        }
    }
}

/// The fixture has each size's number of units and a checksum of some. It must never be regenerated.
#[test]
fn the_units_are_those_that_stored_files_count() {
    let summary = |n: u32| {
        let scheme = Scheme::new(Problem::new(n).unwrap(), Method::Colours);
        let mut checksum = crc32fast::Hasher::new();
        for number in 0..scheme.units().min(500) {
            let Unit::Section(section) = scheme.unit(number) else {
                panic!("unit {number} is no section")
            };
            for choice in section.rows.iter().chain(&section.columns).flatten() {
                checksum.update(&(choice.lines << 8 | choice.weight).to_le_bytes());
            }
        }
        format!("{n},{},{:08x}", scheme.units(), checksum.finalize())
    };
    let stored = include_str!("../../../tests/fixtures/colour-sets-1.csv");
    let computed: Vec<String> = (4..=30).map(summary).collect();
    assert_eq!(computed, stored.lines().skip(1).collect::<Vec<_>>());
}
