//! Sosič and Gu (1994): local search in linear time, and its analysis.

mod chances;
mod claims;
mod diagrams;
mod refined;
mod runs;
mod steps;
mod survey;
mod tables;

use super::prelude::*;
use crate::figures::catalog::Listing;

const SOURCE: &str = "crates/queens-local/src/sosic_gu.rs";

pub(super) const PAPER: Paper = Paper {
    id: "sosic",
    authors: "Sosič and Gu",
    title: "Efficient Local Search with Conflict Minimization: A Case Study of the n-Queens \
            Problem (1994)",
    figures: &[
        Figure {
            id: "sosic-fig-1",
            title: "Fig. 1: The eight directions",
            about: "A queen attacks along four lines, each in two directions. In a solution, all \
                    eight are clear for every queen.",
            cost: Light,
            run: diagrams::directions,
        },
        Figure {
            id: "sosic-fig-2",
            title: "Fig. 2: The search tree for 4 queens",
            about: "Backtracking adds one queen at each level, on a square that none above attacks. \
                    The paper draws part of the tree, and this is all of it.",
            cost: Light,
            run: diagrams::tree,
        },
        Figure {
            id: "sosic-fig-4",
            title: "Fig. 4: The indices of the diagonals",
            about: "Row plus column is constant on one kind of diagonal, and row minus column on \
                    the other. Two arrays of 2n − 1 counters therefore find collisions in constant time.",
            cost: Light,
            run: diagrams::indices,
        },
        Figure {
            id: "sosic-fig-7",
            title: "Fig. 7: The chance that a diagonal holds a queen",
            about: "The analysis assumes that a diagonal of k squares is occupied with probability \
                    k/n. The measurements are over solutions for 10,000 queens.",
            cost: Heavy,
            run: chances::occupancy,
        },
        Figure {
            id: "sosic-fig-8",
            title: "Fig. 8: Attack from the left, for x below 0.5",
            about: "p(x, y) is the chance that a queen placed before column x attacks the point \
                    (x, y). It is constant in y where both diagonals reach the left edge.",
            cost: Heavy,
            run: chances::first_half,
        },
        Figure {
            id: "sosic-fig-9",
            title: "Fig. 9: Attack from the left, for x above 0.5",
            about: "In the board's second half, at least one of the two diagonals is cut short by \
                    the top or bottom edge. In the middle region both are, and p does not depend on x.",
            cost: Heavy,
            run: chances::second_half,
        },
        Figure {
            id: "sosic-fig-10",
            title: "Fig. 10: The steps of the initial search",
            about: "The draws that it takes to place the first xn of 100,000 queens, over n. The \
                    model's integral f(x) ends at the 3.08 that the algorithm uses.",
            cost: Heavy,
            run: steps::initial,
        },
        Figure {
            id: "sosic-fig-11",
            title: "Fig. 11: Attack on the full board",
            about: "p(x, y) is now the chance that any queen attacks the point along a diagonal. \
                    By symmetry one eighth of the board is enough.",
            cost: Heavy,
            run: chances::full_board,
        },
        Figure {
            id: "sosic-fig-12",
            title: "Fig. 12: The tries that a swap of the final search takes",
            about: "The initial search is stopped early, so that a chosen number of 100,000 queens \
                    are placed blindly. The model predicts 72 tries for each swap, whatever that number.",
            cost: Heavy,
            run: steps::last,
        },
        Figure {
            id: "sosic-fig-13",
            title: "Fig. 13: Ten transmitters that do not block each other",
            about: "Any solution for 10 queens gives each a clear path in all eight directions. \
                    This one comes from the paper's algorithm.",
            cost: Light,
            run: diagrams::transmitters,
        },
        Figure {
            id: "sosic-table-1",
            title: "Table I: Initial permutations for 100 solutions",
            about: "An attempt is given up after 7000 final steps, which above n = 400 is rare. \
                    The first row adds the systematic variant, which serves below n = 200.",
            cost: Heavy,
            run: tables::permutations,
        },
        Figure {
            id: "sosic-table-2",
            title: "Table II: Queens placed by the initial search",
            about: "The mean, least and most queens placed free of attack in 3.08n steps, over ten \
                    runs. Only some tens are left, even of a million.",
            cost: Heavy,
            run: tables::placed,
        },
        Figure {
            id: "sosic-table-3",
            title: "Table III: Execution time",
            about: "Ten runs at each size up to 3,000,000 queens, on one thread. The paper's \
                    machine was an IBM RS/6000.",
            cost: Heavy,
            run: tables::seconds,
        },
    ],
    claims: claims::CLAIMS,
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
