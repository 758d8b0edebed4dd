//! Sosič and Gu (1994): local search in linear time, and its analysis.

mod chances;
mod constants;
mod diagrams;
mod refined;
mod regions;
mod restarts;
mod runs;
mod steps;
mod survey;
mod tables;

use super::prelude::*;
use crate::figures::catalog::Listing;

const SOURCE: &str = "crates/queens-local/src/sosic_gu.rs";

const MEASURED_HUE: Hue = Blue;
const FORMULA_HUE: Hue = Orange;
const REFINED_HUE: Hue = Green;

pub(super) const PAPER: Paper = Paper {
    id: "sosic",
    authors: "Sosič and Gu",
    title: "Efficient Local Search with Conflict Minimization: A Case Study of the n-Queens \
            Problem (1994)",
    question: "Can one solution be found in a time that grows only linearly with n?",
    method: "Start from a whole board that is nearly right, and repair it by swapping the columns \
             of two queens at a time. Nothing is ever backtracked. The authors also model the \
             board as a unit square, filled from x = 0 to 1, to predict the steps of each phase.",
    terms: &[
        (
            "collision",
            "Each queen on a diagonal beyond the first makes one.",
        ),
        (
            "initial search",
            "The first phase. It draws unused squares at random until one is safe, for one \
             queen after another. After 3.08n draws it places the rest blindly.",
        ),
        (
            "final search",
            "The second phase. It swaps each blind queen that is attacked with random others, \
             until a swap leaves both safe. After 7000 tries it starts again from a new \
             permutation.",
        ),
        (
            "refined model",
            "Our own variant of the paper's model. It spreads each queen over the squares that \
             are still safe, and not over all. Nothing in it is fitted.",
        ),
    ],
    result: "The initial search leaves only some tens of queens at any size, and each of those \
             takes about 72 tries. Three million queens took under a minute.",
    outcome: "The local search takes linear work, and its two tables of counts agree. The model's \
              algebra is right, but real boards depart from it by more than chance. One count of \
              restarts is about twice ours.",
    commands: &[
        (
            "queens solve 1e6 --method sosic-gu --stats -o million.txt",
            "solves a million queens, and counts the steps.",
        ),
        ("queens verify million.txt", "checks the board."),
    ],
    replay: Some(ReplayPlan {
        n: 50,
        methods: &[queens::Method::SosicGu],
        shows: "The search places most queens free of attack, and repairs the rest.",
    }),
    figures: &[
        diagrams::FIG_1,
        diagrams::FIG_2,
        diagrams::FIG_4,
        chances::FIG_7,
        regions::FIG_8,
        regions::FIG_9,
        steps::FIG_10,
        regions::FIG_11,
        steps::FIG_12,
        diagrams::FIG_13,
        restarts::TABLE_1,
        tables::TABLE_2,
        tables::TABLE_3,
    ],
    claims: &[
        constants::RANDOM_COLLISIONS,
        restarts::EVERY_SIZE,
        restarts::SYSTEMATIC,
        constants::INITIAL_STEPS,
        constants::LAST_COLUMN_ATTACK,
        constants::BOARD_ATTACK,
        constants::SWAP_ATTEMPTS,
        tables::FINAL_STEPS,
        tables::CONSTANT_WORK,
    ],
    listings: &[
        Listing {
            id: "sosic-fig-3",
            title: "Fig. 3: The algorithm",
            file: SOURCE,
            function: "queen_search",
        },
        Listing {
            id: "sosic-fig-5",
            title: "Fig. 5: The initial search",
            file: SOURCE,
            function: "initial_search",
        },
        Listing {
            id: "sosic-fig-6",
            title: "Fig. 6: The final search",
            file: SOURCE,
            function: "final_search",
        },
    ],
};
