//! Stone and Stone (1987): lexicographic (LEX) and most-constrained (MIN) backtracking.

mod claims;
mod effort;
mod shape;
mod sizes;
mod terse;

use queens_backtrack::Strategy;

use super::prelude::*;

const LEX: Strategy = Strategy::Lexicographic;
const MIN: Strategy = Strategy::MostConstrainedAsPrinted;

pub(super) const PAPER: Paper = Paper {
    id: "stone",
    authors: "Stone and Stone",
    title: "Efficient search techniques: an empirical study of the N-Queens Problem (1987)",
    figures: &[
        Figure {
            id: "stone-fig-1",
            title: "Fig. 1: Branching factor by depth for 29 queens",
            about: "The mean number of choices at each depth, over the nodes that a search for the \
                    first solution visits. The tree widens while it is above 1, and then narrows.",
            cost: Light,
            run: shape::branching,
        },
        Figure {
            id: "stone-fig-2",
            title: "Fig. 2: Squares attacked along diagonals",
            about: "Each square shows how many others a queen there attacks diagonally. The count \
                    rises by two with each ring towards the centre.",
            cost: Light,
            run: shape::diagonal_attacks,
        },
        Figure {
            id: "stone-fig-3",
            title: "Fig. 3: Backtracks by depth for 29 queens",
            about: "Where lexicographic search takes its queens back on the way to the first \
                    solution. Nearly all the work lies where the tree stops widening.",
            cost: Light,
            run: shape::backtracks,
        },
        Figure {
            id: "stone-fig-4",
            title: "Fig. 4: The full lexicographic tree and equation 1",
            about: "The nodes of the whole tree, beside the paper's formula for its breadth at \
                    depth n/2. The formula stays below the tree, and falls further behind as n grows.",
            cost: Light,
            run: sizes::against_equation,
        },
        Figure {
            id: "stone-fig-5",
            title: "Fig. 5: Backtracks to the first lexicographic solution",
            about: "The cost of the first solution grows exponentially, and odd boards are cheaper \
                    than their even neighbours. Sizes that need no backtrack have no point.",
            cost: Light,
            run: effort::lexicographic,
        },
        Figure {
            id: "stone-fig-6",
            title: "Fig. 6: Solution rate along the full search for 12 queens",
            about: "Solutions per backtrack, where 1 is the whole search's rate; the dashed lines \
                    mark each move of the first queen. The plot pools about 50 solutions to a \
                    point, and the CSV has all 14,200.",
            cost: Light,
            run: shape::solution_rate,
        },
        Figure {
            id: "stone-fig-7",
            title: "Fig. 7: Backtracks per solution, LEX against MIN",
            about: "Both searches, for one solution and for ten. Choosing the row with the fewest \
                    choices wins by three orders of magnitude before n reaches 30 (a gap is a zero).",
            cost: Light,
            run: effort::compared,
        },
        Figure {
            id: "stone-fig-8",
            title: "Fig. 8: Backtracks per solution for MIN, to 96 queens",
            about: "Most sizes take most-constrained search some tens or hundreds of backtracks. A \
                    few take far more, and those grow worse with n.",
            cost: Light,
            run: effort::most_constrained,
        },
        Figure {
            id: "stone-fig-9",
            title: "Fig. 9: Estimated and actual size of the lexicographic tree",
            about: "The estimate uses only the nodes seen on the way to the first solution. It \
                    still lands near the size of the whole tree.",
            cost: Light,
            run: sizes::against_estimate,
        },
        Figure {
            id: "stone-fig-10",
            title: "Fig. 10: Estimated size of MIN's tree after ten solutions",
            about: "The whole tree, as projected from the corner that ten solutions explore. It \
                    grows a little faster than exponentially.",
            cost: Light,
            run: sizes::projected,
        },
        Figure {
            id: "stone-table-1",
            title: "Table 1: Actual and estimated sizes of search trees",
            about: "Each search's whole tree with its root, beside the estimates after one and ten \
                    solutions. The paper prints estimates to three digits.",
            cost: Light,
            run: sizes::table,
        },
        Figure {
            id: "stone-table-2",
            title: "Table 2: Backtracks per solution",
            about: "A backtrack is the removal of a queen, other than the last queen of a solution. \
                    The columns for ten solutions divide the total by ten.",
            cost: Light,
            run: effort::table,
        },
    ],
    claims: claims::CLAIMS,
    listings: &[],
};
