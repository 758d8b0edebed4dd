//! Abramson and Yung: solutions by decomposition.

mod boards;
mod claims;

use queens_construct::{Construction, Method};
use queens_core::Board;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "abramson",
    authors: "Abramson and Yung",
    title: "Construction Through Decomposition: A Linear Time Algorithm for the N-queens Problem",
    figures: &[
        Figure {
            id: "abramson-fig-1",
            title: "Fig. 1: A decomposition solution with A = 7 and B = 5",
            about: "The knight walk of 7 chooses tiles, and the knight walk of 5 fills each. A \
                    wrapped diagonal of the board crosses the tiles in the same two pieces that \
                    make a wrapped diagonal of one tile.",
            cost: Light,
            run: boards::decomposition,
        },
        Figure {
            id: "abramson-fig-2",
            title: "Fig. 2: The knight walks of 7 and of its sub-board of order 5",
            about: "Each queen of the smaller walk stands on a falling diagonal that the larger \
                    one already holds. That is why a corner tile can shrink (Lemma 2).",
            cost: Light,
            run: boards::sub_board,
        },
        Figure {
            id: "abramson-fig-3",
            title: "Fig. 3: The four special boards",
            about: "These sizes escape the general scheme, so the algorithm looks them up. Each \
                    board's corner queen can be removed to solve the even size below it.",
            cost: Light,
            run: boards::special,
        },
        Figure {
            id: "abramson-fig-4a",
            title: "Fig. 4a: Yaglom and Yaglom's solution for n = 6m or 6m + 4",
            about: "The board for 12 queens is the knight walk of 13 without its corner. Its main \
                    diagonal is free, so one more queen solves the next odd size.",
            cost: Light,
            run: boards::yaglom_walk,
        },
        Figure {
            id: "abramson-fig-4b",
            title: "Fig. 4b: Yaglom and Yaglom's solution for n = 6m + 2",
            about: "For 14 queens the paper lists, column by column, the diagonal that gets the \
                    queen. The diagonal through a square is numbered row − column + n.",
            cost: Light,
            run: boards::yaglom_diagonals,
        },
        Figure {
            id: "abramson-appendix-2",
            title: "Appendix 2: The program's output for n = 1 to 100",
            about: "The board that the algorithm gives for each size, with its parameters. Where \
                    the Pascal program sends its reader to a table, this one shows the special board.",
            cost: Light,
            run: boards::program,
        },
    ],
    claims: claims::CLAIMS,
    listings: &[],
};

/// A verified board.
fn build(n: u32, method: &Method, topology: Topology) -> Result<Board> {
    let board = Construction::new(n.into(), method, topology)?.to_board()?;
    board.verify(topology)?;
    Ok(board)
}

fn split(factors: Vec<u64>) -> Method {
    let factors = Some(factors);
    Method::Decomposition { factors }
}
