//! Abramson and Yung's statements on how many solutions there are.

use std::collections::HashSet;

use queens_backtrack::{Problem, Solutions};
use queens_construct::{Construction, Method, is_toroidal_size};
use queens_core::Topology::Toroidal;
use queens_core::{Board, PartialBoard};
use queens_count::Counter;

use super::{build, split};
use crate::figures::papers::prelude::*;

/// The last torus whose solutions are all listed.
const LAST_LISTED: u32 = 14;
/// The last size before one with a proper divisor above [`LAST_LISTED`].
const LAST_MULTIPLE: u32 = 84;

const SOLUTIONS: Quantity = Quantity::new("solutions", "Solutions on the torus");
const IRREGULAR: &str = "irregular_solutions";
const HAS_EXAMPLE: &str = "has_printed_example";
const BUILT: Quantity = Quantity::new("solutions_built", "Solutions built")
    .by(&["n", "divisor"])
    .also(&[(OF_DIVISOR, "all for the divisor")]);
const OF_DIVISOR: &str = "solutions_of_divisor";
const DISTINCT: Quantity = Quantity::new("solutions", "").by(&["i"]);

/// Every solution of each torus from n = 1, found by search.
struct Tori(Vec<Vec<Board>>);

impl Experiment for Tori {
    fn run(_: &Lab) -> Result<Self> {
        let all = |n| {
            let problem = Problem::new(&PartialBoard::new(n), Toroidal)?;
            Ok(Solutions::new(&problem).collect::<Result<Vec<Board>, _>>()?)
        };
        (1..=LAST_LISTED).map(all).collect::<Result<_>>().map(Self)
    }
}

fn distinct_solutions(boards: impl IntoIterator<Item = Board>) -> usize {
    let solutions = boards
        .into_iter()
        .filter(|board| board.is_solution(Toroidal));
    solutions.collect::<HashSet<Board>>().len()
}

pub(super) const NAUCK: Entry = Entry {
    id: "abramson-nauck",
    title: "The solutions for 8 queens that Nauck found in 1850",
    about: "Boards that are turns or mirror images of each other count as one.",
    cost: Light,
    measure: |_| {
        let problem = queens_count::Problem::new(8)?.with_unique(true);
        single("abramson-nauck", Counter::new().count(problem)?)
    },
    judge: |table| Ok(same_value("The count", table)),
    draw: None,
    shown: &[],
};

pub(super) const POLYA: Entry = Entry {
    id: "abramson-polya",
    title: "The torus has a solution just when n has no factor 2 or 3",
    about: "The paper builds on this theorem of Pólya's. We search every torus up to n = 12 in \
            full, without using it.",
    cost: Light,
    measure: |_| {
        Ok((1..=12)
            .map(|n| row!["n" => n, SOLUTIONS.column => completions(n, &mut Vec::new())])
            .collect())
    },
    judge: |table| {
        let agrees = |row: &Row| {
            let n = SOLUTIONS.x(row);
            (SOLUTIONS.value(row) > 0.0) == (n % 2.0 != 0.0 && n % 3.0 != 0.0)
        };
        let rule = "There is a solution at those sizes, and at no other.";
        let solved = SOLUTIONS
            .points(table)
            .into_iter()
            .filter(|point| point.1 > 0.0);
        let ours = format!("solutions at n = {}", listed(solved.map(|point| point.0)));
        Ok(Finding::of([Part::each("The sizes", rule, table, SOLUTIONS, agrees)]).ours(ours))
    },
    draw: None,
    shown: &[],
};

/// The ways to fill the rest of a torus. The library's searches would apply Pólya's theorem first.
fn completions(n: u32, columns: &mut Vec<u32>) -> u64 {
    if columns.len() == n as usize {
        return 1;
    }
    let mut count = 0;
    for column in 0..n {
        let is_safe = |(apart, &other): (u32, &u32)| {
            ![0, apart, n - apart].contains(&((n + column - other) % n))
        };
        if (1..).zip(columns.iter().rev()).all(is_safe) {
            columns.push(column);
            count += completions(n, columns);
            columns.pop();
        }
    }
    count
}

pub(super) const FIRST_IRREGULAR_SIZE: Entry = Entry {
    id: "abramson-first-irregular-size",
    title: "The first torus with a solution that is not regular",
    about: "We list every solution of each torus up to n = 14.",
    cost: Light,
    measure: |lab| {
        let example = Prose::load("abramson-irregular-board")?.text;
        let row = |(n, boards): (u32, &Vec<Board>)| {
            let is_irregular = |board: &&Board| {
                let steps = board
                    .columns()
                    .windows(2)
                    .map(|pair| (n + pair[1] - pair[0]) % n);
                steps.collect::<HashSet<u32>>().len() > 1
            };
            let irregular = || boards.iter().filter(is_irregular);
            row![
                "n" => n,
                SOLUTIONS.column => boards.len(),
                IRREGULAR => irregular().count(),
                HAS_EXAMPLE => irregular().any(|board| spaced(board.columns()) == example),
            ]
        };
        Ok((1..).zip(&lab.shared::<Tori>()?.0).map(row).collect())
    },
    judge: |table| {
        let first = table.rows().iter().find(|row| row.value(IRREGULAR) > 0.0);
        let first = first.cloned().unwrap_or_default();
        let printed = Prose::load("abramson-first-irregular-size")?.text;
        let example = Part::holds(
            "The paper's example is such a solution",
            "It is among those of that size.",
            first.text(HAS_EXAMPLE) == "true",
        );
        let (all, irregular) = (SOLUTIONS.ours(&first), first.text(IRREGULAR));
        Ok(
            Finding::of([Part::value("The size", first.text("n"), &printed), example])
                .note(format!(
                    "Of its {all} solutions, {irregular} are not regular."
                ))
                .ours(first.text("n")),
        )
    },
    draw: None,
    shown: &[],
};

pub(super) const COROLLARY_1: Entry = Entry {
    id: "abramson-corollary-1",
    title: "A torus has more solutions than that of any proper divisor",
    about: "Most of these tori are too large to count, so we follow the proof. We put tiles in \
            every solution for the divisor, add the knight walk and its shifts, and count the \
            different boards that the verifier accepts. That covers every size up to 84.",
    cost: Light,
    measure: |lab| {
        let (tori, mut table) = (lab.shared::<Tori>()?, Table::default());
        for n in (2..=LAST_MULTIPLE).filter(|&n| is_toroidal_size(n.into())) {
            for divisor in (1..n).filter(|&divisor| n.is_multiple_of(divisor)) {
                let smaller = &tori.0[divisor as usize - 1];
                let built = distinct_solutions(built_from(smaller, n, n / divisor)?);
                let counts = row![BUILT.column => built, OF_DIVISOR => smaller.len()];
                table.push(row!["n" => n, "divisor" => divisor].and(counts));
            }
        }
        Ok(table)
    },
    judge: |table| {
        let rule = "We build more solutions for n than the divisor has in all.";
        let has_more = |row: &Row| BUILT.value(row) > row.value(OF_DIVISOR);
        let part = Part::each("The larger has more", rule, table, BUILT, has_more);
        let ours = format!(
            "more in {} of {} pairs",
            part.tally().agreeing,
            table.rows().len()
        );
        Ok(Finding::of([part]).ours(ours))
    },
    draw: None,
    shown: &[],
};

/// A decomposition of size `n` from each `smaller` solution, and the shifted knight walks.
fn built_from(smaller: &[Board], n: u32, tile: u32) -> Result<Vec<Board>> {
    let inner = Construction::new(tile.into(), &Method::KnightWalk, Toroidal)?;
    let nested = |outer| {
        Ok(Construction::compose(&Construction::from_toroidal(outer)?, &inner)?.to_board()?)
    };
    let walk = |offset| {
        build(
            n,
            &Method::Regular {
                multiplier: Some(2),
                offset,
            },
            Toroidal,
        )
    };
    smaller
        .iter()
        .map(nested)
        .chain((0..n.into()).map(walk))
        .collect()
}

pub(super) const ORDERED_SPLITS: Entry = Entry {
    id: "abramson-ordered-splits",
    title: "The ordered splits of 5ⁱ into factors give different solutions",
    about: "Each split nests knight walks in its own way. We go up to i = 7.",
    cost: Light,
    measure: |_| {
        let row = |power| {
            let board = |factors| build(5u32.pow(power), &split(factors), Toroidal);
            let boards = splits(power)
                .into_iter()
                .map(board)
                .collect::<Result<Vec<Board>>>()?;
            Ok(row!["i" => power, DISTINCT.column => distinct_solutions(boards)])
        };
        (1..=7).map(row).collect()
    },
    judge: |table| {
        let doubles = |row: &Row| DISTINCT.value(row) == libm::exp2(DISTINCT.x(row) - 1.0);
        let rule = "The different boards that the verifier accepts number 2ⁱ⁻¹.";
        let ours = listed(DISTINCT.points(table).into_iter().map(|point| point.1));
        Ok(Finding::of([Part::each("Their number", rule, table, DISTINCT, doubles)]).ours(ours))
    },
    draw: None,
    shown: &[],
};

/// Every list of factors above 1 whose product is 5 to this power.
fn splits(power: u32) -> Vec<Vec<u64>> {
    if power == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |last| {
        let starts = splits(power - last).into_iter();
        starts.map(move |start| [start, vec![5u64.pow(last)]].concat())
    };
    (1..=power).flat_map(ending_in).collect()
}
