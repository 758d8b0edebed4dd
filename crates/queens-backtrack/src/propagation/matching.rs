//! Whether even rooks could fill the board.
//!
//! If some k rows have their open squares in fewer than k columns, a tree search needs about k!
//! nodes to find that out. A bipartite matching by augmenting paths shows it at once.

use queens_core::{Square, Stop};

use crate::Problem;
use crate::grid::Grid;
use crate::meter::Meter;

/// A row that the search for a path has reached, by way of the column that its rook holds.
struct Reached {
    row: u32,
    /// The index of that column's rook, and of the reached row that could take its place.
    link: Option<(usize, usize)>,
}

/// Whether the free rows can each have an open square in a column of their own.
pub(super) fn rooks_fit(problem: &Problem, grid: &Grid, meter: &mut Meter) -> Result<bool, Stop> {
    let mut spare_columns = problem.columns.clone();
    let mut rooks: Vec<Square> = Vec::new();
    for &row in &problem.rows {
        let mut reached = vec![Reached { row, link: None }];
        let mut unmoved: Vec<usize> = (0..rooks.len()).collect();
        let mut at = 0;
        let spare = loop {
            let Some(&Reached { row, .. }) = reached.get(at) else {
                return Ok(false);
            };
            meter.spend(0, problem.rows.len() as u64)?;
            let is_open = |column: u32| grid.is_open(Square::new(row, column));
            if let Some(spare) = spare_columns.iter().position(|&column| is_open(column)) {
                break spare;
            }
            let in_reach = unmoved.extract_if(.., |&mut rook| is_open(rooks[rook].column));
            reached.extend(in_reach.map(|rook| Reached {
                row: rooks[rook].row,
                link: Some((rook, at)),
            }));
            at += 1;
        };
        rooks.push(Square::new(
            reached[at].row,
            spare_columns.swap_remove(spare),
        ));
        while let Some((rook, before)) = reached[at].link {
            rooks[rook].row = reached[before].row;
            at = before;
        }
    }
    Ok(true)
}
