//! Sauerwine (2003): breadth-first and depth-first search, and models of the branching factor.

mod branching;
mod claims;
mod uninformed;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "sauerwine",
    authors: "Sauerwine",
    title: "Uninformed Search Analysis of the N-Queens Problem (2003)",
    figures: &[
        Figure {
            id: "sauerwine-tree",
            title: "The children of each node for 4 queens",
            about: "The tree has 17 nodes in four generations below its root. The paper uses it to \
                    show that the mean number of children is not the effective branching factor.",
            cost: Light,
            run: branching::tree,
        },
        Figure {
            id: "sauerwine-branching-table",
            title: "Table of branching factors",
            about: "The effective branching factor b makes 1 + b + … + bⁿ the size of the tree. \
                    Three models guess that size, and a line is fitted to the measured factors.",
            cost: Light,
            run: branching::table,
        },
        Figure {
            id: "sauerwine-branching-fig",
            title: "Graph of branching factors",
            about: "The measured factor and its three models all grow about linearly. Every model \
                    rises at least twice as steeply as the measurements.",
            cost: Light,
            run: branching::graph,
        },
        Figure {
            id: "sauerwine-bfs",
            title: "Table of breadth-first search",
            about: "Breadth-first search generates the whole tree before it reaches a solution. \
                    The sizes that the paper found impractical, 11 to 13, are filled in.",
            cost: Heavy,
            run: uninformed::breadth_first_table,
        },
        Figure {
            id: "sauerwine-first-solutions",
            title: "Table of first lexicographic solutions",
            about: "Each row's column in the first solution that depth-first search finds. Large \
                    boards start like the greedy sequence: 1 3 5 2 4.",
            cost: Light,
            run: uninformed::first_solutions,
        },
        Figure {
            id: "sauerwine-dfs",
            title: "Table of depth-first search",
            about: "The nodes on the way to the first solution, beside the number of solutions and \
                    Euler's totient. The counts that the paper found impractical are filled in to n = 18.",
            cost: Heavy,
            run: uninformed::depth_first_table,
        },
    ],
    claims: claims::CLAIMS,
    listings: &[],
};
