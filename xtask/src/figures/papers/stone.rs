//! Stone and Stone (1987): lexicographic (LEX) and most-constrained (MIN) backtracking.

mod claims;
mod density;
mod effort;
mod shape;
mod sizes;
mod terse;

use queens_backtrack::Strategy;

use super::prelude::*;

const LEX: Strategy = Strategy::Lexicographic;
const MIN: Strategy = Strategy::MostConstrainedAsPrinted;
const LEX_HUE: Hue = Blue;
const MIN_HUE: Hue = Orange;

pub(super) const PAPER: Paper = Paper {
    id: "stone",
    authors: "Stone and Stone",
    title: "Efficient search techniques: an empirical study of the N-Queens Problem (1987)",
    question: "How much work does backtracking need to find one solution, and how much does the \
               order of its choices matter?",
    method: "Place one queen at a time on a square that no other attacks, and take the last one \
             back when there is no such square. The placements that this can reach form a tree. \
             The authors count the work of two orders of search, and estimate the size of trees \
             that are too large to visit.",
    terms: &[
        (
            "backtrack",
            "Taking one queen back. Leaving a solution does not count as one.",
        ),
        (
            "LEX",
            "Lexicographic search. It fills the rows from the top, and tries the columns from \
             the left.",
        ),
        (
            "MIN",
            "Most-constrained search. It next fills the row that has the fewest safe squares.",
        ),
        (
            "branching factor",
            "The number of safe squares from which a search can choose its next queen.",
        ),
        (
            "equation 1",
            "A rough count of the tree's nodes at depth n/2, if each queen takes two choices \
             from the next: n(n − 2)(n − 4)…",
        ),
    ],
    result: "LEX's work grows exponentially, and the authors could not take it past n = 29. MIN \
             solves every size up to 96, most of them with a few hundred backtracks.",
    outcome: "The two tables of backtracking counts are exact, but for one misprint in each. One \
              estimated tree size is a thousand times ours, one depth is off by one, and two \
              remarks say more than the counts show.",
    commands: &[
        (
            "queens solve 22 --method lex --stats",
            "takes over a million backtracks.",
        ),
        (
            "queens solve 22 --method min-printed --stats",
            "takes twelve.",
        ),
        ("queens profile 12", "shows the tree widen and then narrow."),
    ],
    replay: Some(ReplayPlan {
        n: 14,
        methods: &[queens::Method::Lex, queens::Method::MinPrinted],
        shows: "LEX and MIN race to a solution.",
    }),
    figures: &[
        shape::FIG_1,
        shape::FIG_2,
        shape::FIG_3,
        sizes::FIG_4,
        effort::FIG_5,
        density::FIG_6,
        effort::FIG_7,
        effort::FIG_8,
        sizes::FIG_9,
        sizes::FIG_10,
        sizes::TABLE_1,
        effort::TABLE_2,
    ],
    claims: &[
        claims::BACKTRACKS_AT_29,
        claims::ODD_TRICK,
        density::PEAK,
        claims::EARLY_CUTOFF,
        claims::THREE_ORDERS,
        claims::FIRST_UNSOLVED_SIZE,
        claims::HARDEST_SIZE,
        claims::LEX_ESTIMATE_AT_29,
        sizes::FULL_SEARCH,
        claims::DOZENS_OF_ORDERS,
    ],
    listings: &[],
};
