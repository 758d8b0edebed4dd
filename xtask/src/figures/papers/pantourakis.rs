//! Pantourakis and Proestakis (2018): FC-MRV, min-conflicts and QS2, by three kinds of cost.

mod claims;
mod costs;
mod curves;
mod scanning;
mod times;
mod tries;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "pantourakis",
    authors: "Pantourakis and Proestakis",
    title: "Local and Constraint Satisfaction Search Algorithms for N-Queens Problem (2018)",
    question: "Which finds one solution at the least cost: a good backtracking search, or one of \
               two local searches?",
    method: "Run each of three MATLAB programs 100 times at each size, and average the time, the \
             operations and the memory. The last two are not measured, but charged by rules, such \
             as n operations for each scan of an array.",
    terms: &[
        (
            "FC-MRV",
            "Forward checking with minimum remaining values: backtracking that next fills the \
             row with the fewest safe squares. It is MIN with ties broken at random.",
        ),
        (
            "min-conflicts",
            "It starts from a random permutation. Each step moves a random attacked queen to \
             the least attacked square of her row.",
        ),
        (
            "QS2",
            "Sosič and Gu's search of 1991. It starts from a random permutation, and swaps an \
             attacked queen with a random other whenever that lowers the collisions.",
        ),
    ],
    result: "FC-MRV's cost explodes before n = 100. Both local searches go on to many thousands, \
             and there QS2 clearly beats min-conflicts.",
    outcome: "The ranking of the three searches holds for the programs as printed. With a better \
              program for the runner-up, the first two change places. The local searches' \
              operation counts agree only under fitted charges, and two of them not even then.",
    commands: &[
        (
            "queens solve 50 --method fc-mrv --seed 3 --stats",
            "varies widely with the seed.",
        ),
        (
            "queens solve 10000 --method min-conflicts --stats -o board.txt",
            "counts the steps and the paper's operations.",
        ),
        (
            "queens solve 10000 --method qs2 --stats -o board.txt",
            "takes more steps, and far fewer operations.",
        ),
    ],
    replay: Some(ReplayPlan {
        n: 20,
        methods: &[
            queens::Method::FcMrv,
            queens::Method::MinConflicts,
            queens::Method::Qs2,
        ],
        shows: "FC-MRV, min-conflicts and QS2 race, counting the paper's operations.",
    }),
    figures: &[
        times::TABLE_1,
        costs::TABLE_2,
        costs::TABLE_3,
        times::FIG_1,
        costs::FIG_2,
        costs::FIG_3,
    ],
    claims: &[
        claims::ARRANGEMENTS,
        claims::CANDIDATES,
        claims::GROWTH,
        claims::LOCAL_SEARCH_WINS,
        claims::QS2_LOSES_WHEN_SMALL,
        claims::QS2_WINS_WHEN_LARGE,
    ],
    listings: &[],
};
