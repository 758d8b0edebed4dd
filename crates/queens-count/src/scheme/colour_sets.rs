//! The scheme `colour-sets-1`: the sections of the colour split.
//!
//! A solution gives white four sets: of even rows, odd rows, even columns and odd columns. A
//! *class* is the solutions with one size of each. Its sets of even columns are taken in rising
//! order, a *group* of [`LANES`] at a time, and a set's *rank* is the number of its group. A section
//! is one group, one family of each kind of row sets, and all sets of odd columns.
//!
//! An empty board has eight symmetries, and needs only one of the solutions that they exchange.
//!
//! - For even n they move any of the four sets to any place, so the even columns may be taken to
//!   rank lowest. A flip swaps the colours, so white may be taken to have no more queens than black.
//! - For odd n they mirror the even rows, mirror the even columns, and swap the two. So both may be
//!   taken to come before their mirror images, and the columns to rank no higher than the rows.
//!
//! Each such choice doubles a solution's weight, unless it is a tie.

use std::cmp::Reverse;

use super::Series;
use super::families::families;
use crate::colours::{
    Choice, ColouredBoard, EVEN, LANES, LineSet, ODD, Section, lines_of, sets_of,
};

/// A choice that stands only in the sections whose group does not rank above it.
#[derive(Clone, Copy, Debug)]
struct Ranked {
    choice: Choice,
    /// `None` for one that stands in every section, with the same weight.
    rank: Option<u32>,
}

impl Ranked {
    fn in_group(self, group: u32) -> Option<Choice> {
        let weight = match self.rank {
            Some(rank) if rank < group => return None,
            Some(rank) if rank > group => 2 * self.choice.weight,
            _ => self.choice.weight,
        };
        Some(Choice {
            weight,
            ..self.choice
        })
    }
}

#[derive(Debug)]
struct Class {
    /// The families of each parity, with those first that stand in the most sections.
    rows: [Vec<Vec<Ranked>>; 2],
    even_columns: Vec<Choice>,
    odd_columns: Vec<Ranked>,
}

/// The sections of one group of a class: each pair of the first so many families of each parity.
#[derive(Debug)]
struct Group {
    class: usize,
    number: u32,
    odd_families: u32,
}

/// Sections whose weighted solutions add up to those of a board.
#[derive(Debug)]
pub(super) struct Sections {
    classes: Vec<Class>,
    groups: Series<Group>,
}

impl Sections {
    /// For any board: every solution once, with the weight 1.
    pub(super) fn all(board: &ColouredBoard) -> Self {
        let class = |(even, odd)| {
            let rows = [(EVEN, even), (ODD, odd)]
                .map(|(parity, size)| unranked(&board.rows[parity], size, 1));
            let even_columns = choices(&board.columns[EVEN], even, |_| 1);
            let odd_columns = unranked(&board.columns[ODD], odd, 1);
            Class::new(board, rows, even_columns, odd_columns)
        };
        Self::of(board.sizes().map(class).collect())
    }

    /// For an empty board.
    pub(super) fn up_to_symmetry(board: &ColouredBoard) -> Self {
        let [even_lines, odd_lines] = &board.rows;
        let classes = if even_lines.len() == odd_lines.len() {
            let white_is_fewer = |&(size, _): &(u32, u32)| 2 * size as usize <= even_lines.len();
            let sizes = board.sizes().filter(white_is_fewer);
            sizes.map(|(size, _)| Class::even(board, size)).collect()
        } else {
            board
                .sizes()
                .map(|sizes| Class::odd(board, sizes))
                .collect()
        };
        Self::of(classes)
    }

    fn of(classes: Vec<Class>) -> Self {
        let mut groups = Series::new();
        for (index, class) in classes.iter().enumerate() {
            for number in 0..class.even_columns.len().div_ceil(LANES) as u32 {
                let [even_families, odd_families] = class.rows.each_ref().map(|families| {
                    families.partition_point(|family| last_group(family) >= number) as u32
                });
                let group = Group {
                    class: index,
                    number,
                    odd_families,
                };
                groups.push(group, even_families * odd_families);
            }
        }
        Self { classes, groups }
    }

    pub(super) fn len(&self) -> u32 {
        self.groups.len()
    }

    /// The section at `position`, which must be below [`Sections::len`].
    pub(super) fn get(&self, position: u32) -> Section {
        let (group, offset) = self.groups.find(position);
        let class = &self.classes[group.class];
        let standing = |sets: &[Ranked]| {
            let choices = sets.iter().filter_map(|set| set.in_group(group.number));
            choices.collect()
        };
        let lanes = class
            .even_columns
            .iter()
            .skip(group.number as usize * LANES);
        Section {
            rows: [
                standing(&class.rows[EVEN][(offset / group.odd_families) as usize]),
                standing(&class.rows[ODD][(offset % group.odd_families) as usize]),
            ],
            columns: [
                lanes.take(LANES).copied().collect(),
                standing(&class.odd_columns),
            ],
        }
    }
}

impl Class {
    fn new(
        board: &ColouredBoard,
        rows: [Vec<Ranked>; 2],
        even_columns: Vec<Choice>,
        odd_columns: Vec<Ranked>,
    ) -> Self {
        let rows = [EVEN, ODD].map(|parity| {
            let (sets, lines) = (&rows[parity], board.rows[parity].len() as u32);
            // It is black's even rows, and white's odd ones, that cross the odd columns.
            let to_own = if parity == EVEN { (1 << lines) - 1 } else { 0 };
            let with_uses = |set: &Ranked| (set.choice.lines ^ to_own, set.rank.unwrap_or(0) + 1);
            let numbers = families(lines, &sets.iter().map(with_uses).collect::<Vec<_>>());
            let members = |family: Vec<usize>| family.iter().map(|&number| sets[number]).collect();
            let mut families: Vec<Vec<Ranked>> = numbers.into_iter().map(members).collect();
            families.sort_by_key(|family| Reverse(last_group(family)));
            families
        });
        Self {
            rows,
            even_columns,
            odd_columns,
        }
    }

    /// Lines of either parity lie alike from the centre outwards, so all four sets rank alike.
    fn even(board: &ColouredBoard, size: u32) -> Self {
        let lines = &board.rows[EVEN];
        // With equal colours, the flip turns a set into another of the same class.
        let twin = |set: LineSet| match 2 * size as usize == lines.len() {
            true => set ^ ((1 << lines.len()) - 1),
            false => set,
        };
        let even_columns = choices(lines, size, |set| 2 * u32::from(set <= twin(set)));
        let ranked = |choice: Choice| Ranked {
            choice,
            rank: Some(rank(&even_columns, choice.lines.min(twin(choice.lines)))),
        };
        let sets: Vec<Ranked> = choices(lines, size, |_| 1)
            .into_iter()
            .map(ranked)
            .collect();
        Self::new(board, [sets.clone(), sets.clone()], even_columns, sets)
    }

    fn odd(board: &ColouredBoard, (even, odd): (u32, u32)) -> Self {
        let [even_lines, odd_lines] = &board.rows;
        let last = (even_lines.len() + odd_lines.len() - 1) as u32;
        let mirrored = |set: LineSet| {
            let image = |line: usize| {
                even_lines
                    .iter()
                    .position(|&at| at == last - even_lines[line])
            };
            lines_of(set)
                .filter_map(image)
                .fold(0, |set, line| set | 1 << line)
        };
        let weight = |set| u32::from(set <= mirrored(set)) + u32::from(set < mirrored(set));
        let even_columns = choices(even_lines, even, weight);
        let ranked = |&choice: &Choice| Ranked {
            choice,
            rank: Some(rank(&even_columns, choice.lines)),
        };
        // The lesser weight of the two row sets counts, and that must be the even one's.
        let rows = [
            even_columns.iter().map(ranked).collect(),
            unranked(odd_lines, odd, 4),
        ];
        Self::new(board, rows, even_columns, unranked(odd_lines, odd, 1))
    }
}

/// The sets of `size` lines whose weight is not zero, in rising order.
fn choices(lines: &[u32], size: u32, weight: impl Fn(LineSet) -> u32) -> Vec<Choice> {
    let choice = |lines| Choice {
        lines,
        weight: weight(lines),
    };
    let all = sets_of(lines.len() as u32, size).map(choice);
    all.filter(|choice| choice.weight > 0).collect()
}

fn unranked(lines: &[u32], size: u32, weight: u32) -> Vec<Ranked> {
    let choices = choices(lines, size, |_| weight).into_iter();
    choices
        .map(|choice| Ranked { choice, rank: None })
        .collect()
}

fn rank(even_columns: &[Choice], set: LineSet) -> u32 {
    (even_columns.partition_point(|choice| choice.lines < set) / LANES) as u32
}

/// The last group in whose sections some member of `family` stands.
fn last_group(family: &[Ranked]) -> u32 {
    let ranks = family.iter().map(|set| set.rank.unwrap_or(u32::MAX));
    ranks.max().unwrap_or(0)
}

#[cfg(test)]
mod tests;
