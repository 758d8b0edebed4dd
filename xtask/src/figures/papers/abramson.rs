//! Abramson and Yung: solutions by decomposition.

mod boards;
mod enumeration;
mod theorems;
mod tiles;

use queens_construct::{Construction, Method};
use queens_core::Board;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "abramson",
    authors: "Abramson and Yung",
    title: "Construction Through Decomposition: A Linear Time Algorithm for the N-queens Problem",
    question: "Can a solution be written down for any n, with no search at all?",
    method: "Solve a harder problem first, on a board whose diagonals wrap around. Such solutions \
             can be nested in each other, and a corner of the result can be cut down to reach the \
             sizes in between. The paper is mathematics, so we test its statements on many sizes.",
    terms: &[
        (
            "torus",
            "A board on which a diagonal that leaves at one edge goes on at the opposite one.",
        ),
        (
            "knight walk",
            "Row i has its queen in column 2i mod n, a knight's move from the one before.",
        ),
        (
            "regular solution",
            "Row i has its queen in column (ai + b) mod n, for some a and b.",
        ),
        (
            "decomposition",
            "A solution for the torus of size A, with each queen replaced by a tile that holds \
             a solution of size B.",
        ),
        (
            "general scheme",
            "A decomposition whose corner tile is shrunk to size C, which gives a board of size \
             (A − 1)B + C.",
        ),
    ],
    result: "The general scheme solves all but ten sizes, in linear time. Two of those have no \
             solution, and four special boards cover the other eight.",
    outcome: "Every construction and theorem that we tested holds. One worked example has wrong \
              coordinates.",
    commands: &[
        (
            "queens construct 35 --method decomposition --factors 7,5 --format board",
            "prints the board of Fig. 1.",
        ),
        (
            "queens construct 1e18 --row 5",
            "finds one queen of a board too large to store.",
        ),
    ],
    replay: None,
    figures: &[
        tiles::FIG_1,
        tiles::FIG_2,
        boards::FIG_3,
        boards::FIG_4A,
        boards::FIG_4B,
        boards::APPENDIX_2,
    ],
    claims: &[
        enumeration::NAUCK,
        enumeration::POLYA,
        theorems::CHANDRA,
        enumeration::FIRST_IRREGULAR_SIZE,
        theorems::TWO_THIRDS,
        theorems::THEOREM_1,
        theorems::COORDINATES,
        enumeration::COROLLARY_1,
        theorems::LEMMA_3,
        theorems::LEMMA_5,
        theorems::THEOREM_2,
        enumeration::ORDERED_SPLITS,
        theorems::YAGLOM,
    ],
    listings: &[],
};

/// A board that is yet to be verified, so that a wrong one is a finding and not an error.
fn build(n: u32, method: &Method, topology: Topology) -> Result<Board> {
    Ok(Construction::new(n.into(), method, topology)?.to_board()?)
}

fn split(factors: Vec<u64>) -> Method {
    let factors = Some(factors);
    Method::Decomposition { factors }
}
