//! Sauerwine (2003): breadth-first and depth-first search, and models of the branching factor.

mod branching;
mod patterns;
mod uninformed;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "sauerwine",
    authors: "Sauerwine",
    title: "Uninformed Search Analysis of the N-Queens Problem (2003)",
    question: "How fast does the search tree grow with n, and why does a search get lucky at some \
               sizes?",
    method: "Fill the rows in order, with no rule to guide the choices. The author counts the \
             nodes of two such searches, and sets the tree's growth beside three simple models.",
    terms: &[
        (
            "breadth-first search",
            "It lists every placement of k queens before any of k + 1.",
        ),
        (
            "depth-first search",
            "It follows one placement as far as it goes before trying the next. This is LEX.",
        ),
        (
            "effective branching factor",
            "The b for which 1 + b + … + bⁿ is the size of the whole tree.",
        ),
        (
            "greedy placement",
            "Each row takes its first safe column, on a board with no right edge.",
        ),
        (
            "totient",
            "How many of the numbers from 1 to n share no factor with n. It is largest for primes.",
        ),
    ],
    result: "The effective branching factor grows about linearly, and more slowly than in any of \
             the models. Depth-first search is luckiest at odd sizes, which the author links to \
             the totient.",
    outcome: "The tables of node counts and models are exact, but for one misprint. One mean is \
              off in its last digit, and the number of solutions does not always rise with n.",
    commands: &[
        (
            "queens solve 10 --method bfs --stats",
            "generates the whole tree.",
        ),
        (
            "queens solve 10 --method lex --stats",
            "finds the same board in 125 nodes.",
        ),
        ("queens greedy 20", "prints the greedy placement."),
    ],
    replay: Some(ReplayPlan {
        n: 6,
        methods: &[queens::Method::Lex, queens::Method::Bfs],
        shows: "Depth-first and breadth-first search walk the same tree.",
    }),
    figures: &[
        branching::TREE,
        branching::TABLE,
        branching::GRAPH,
        uninformed::BREADTH_FIRST,
        uninformed::FIRST_SOLUTIONS,
        uninformed::DEPTH_FIRST,
    ],
    claims: &[
        branching::MEAN_CHILDREN,
        branching::SLOPE,
        patterns::RISING_COUNTS,
        patterns::GREEDY,
        patterns::TOTIENT,
    ],
    listings: &[],
};
