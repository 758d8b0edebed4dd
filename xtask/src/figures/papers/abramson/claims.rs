//! The results that stand only in Abramson and Yung's prose.

use std::collections::HashSet;

use queens_backtrack::{Problem, Solutions};
use queens_construct::{Method, Scheme, is_toroidal_size};
use queens_core::Topology::{Planar, Toroidal};
use queens_core::{Board, PartialBoard};

use super::{build, split};
use crate::figures::papers::prelude::*;

const LAST_SIZE: u32 = 3000;
const LAST_POWER: u32 = 7;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "abramson-lemma-5",
        statement: "The odd multiples of 3 that have no scheme with A = 5",
        cost: Light,
        run: lemma_5,
    },
    Claim {
        id: "abramson-theorem-2",
        statement: "The sizes that the general scheme does not solve",
        cost: Light,
        run: theorem_2,
    },
    Claim {
        id: "abramson-first-irregular-size",
        statement: "The first torus with a solution that is not regular",
        cost: Light,
        run: first_irregular_size,
    },
    Claim {
        id: "abramson-ordered-splits",
        statement: "The ordered splits of 5^i give this many different solutions",
        cost: Light,
        run: ordered_splits,
    },
];

fn lemma_5(_: &Lab, printed: &Prose) -> Result<Tested> {
    let multiples = (3..=LAST_SIZE.into()).step_by(6);
    let ours = spaced(multiples.filter(|&n| Scheme::for_size(n).is_none()));
    let what = format!("The list up to n = {LAST_SIZE}");
    Ok(Tested::new(
        &ours,
        Finding::new().same(&what, &ours, &printed.text),
    ))
}

/// The sizes up to `last` for which no (A, B, C) at all gives n or n + 1. The rest are verified.
pub(super) fn sizes_without_scheme(last: u32) -> Result<String> {
    let mut unsolved = Vec::new();
    for n in 1..=last {
        let odd = u64::from(n | 1);
        // C lies between 1 and B, so B settles both A and C.
        let mut schemes = (1..=odd)
            .filter(|&b| is_toroidal_size(b))
            .filter_map(|b| Scheme::new((odd - 1) / b + 1, b, (odd - 1) % b + 1).ok());
        match schemes.next() {
            None => unsolved.push(n),
            scheme => drop(build(n, &Method::AbramsonYung { scheme }, Planar)?),
        }
    }
    Ok(spaced(unsolved))
}

fn theorem_2(_: &Lab, printed: &Prose) -> Result<Tested> {
    let ours = sizes_without_scheme(LAST_SIZE)?;
    let what = format!("The list up to n = {LAST_SIZE}, trying every A, B and C,");
    Ok(Tested::new(
        &ours,
        Finding::new().same(&what, &ours, &printed.text),
    ))
}

fn first_irregular_size(_: &Lab, printed: &Prose) -> Result<Tested> {
    for n in 1..=17 {
        let parameters = (0..n.into()).flat_map(|a| (0..n.into()).map(move |b| (Some(a), b)));
        let methods = parameters.map(|(multiplier, offset)| Method::Regular { multiplier, offset });
        let regular: HashSet<Board> = methods.flat_map(|m| build(n, &m, Toroidal)).collect();
        let problem = Problem::new(&PartialBoard::new(n), Toroidal)?;
        let mut others = Solutions::new(&problem).collect::<Result<Vec<Board>, _>>()?;
        others.retain(|board| !regular.contains(board));
        if !others.is_empty() {
            let example = Prose::load("abramson-irregular-board")?.text;
            let has_example = others
                .iter()
                .any(|board| spaced(board.columns()) == example);
            let (regular, others) = (regular.len(), others.len());
            let finding = Finding::new()
                .same(
                    "That size, found by listing every toroidal solution,",
                    n,
                    &printed.text,
                )
                .expect(
                    "The paper's example is one of those that are not regular.",
                    has_example,
                )
                .note(format!(
                    "It has {regular} regular solutions and {others} others."
                ));
            return Ok(Tested::new(n, finding));
        }
    }
    anyhow::bail!("every toroidal solution is regular")
}

fn ordered_splits(_: &Lab, _: &Prose) -> Result<Tested> {
    let distinct = |power| {
        let boards = splits(power).into_iter();
        let boards = boards.map(|factors| build(5u32.pow(power), &split(factors), Toroidal));
        Ok(boards.collect::<Result<HashSet<Board>>>()?.len())
    };
    let counts = (1..=LAST_POWER)
        .map(distinct)
        .collect::<Result<Vec<usize>>>()?;
    let rule = format!("For i = 1 to {LAST_POWER}, the different verified boards number 2^(i-1).");
    let doubles = (0..).zip(&counts).all(|(i, &count)| count == 1 << i);
    Ok(Tested::new(
        spaced(counts),
        Finding::new().rule(Verdict::Exact, rule, doubles),
    ))
}

/// Every list of factors above 1 whose product is 5 to this power.
fn splits(power: u32) -> Vec<Vec<u64>> {
    if power == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |last| {
        splits(power - last)
            .into_iter()
            .map(move |start| [start, vec![5u64.pow(last)]].concat())
    };
    (1..=power).flat_map(ending_in).collect()
}
