//! The paper's model without its first assumption, which explains where measurements leave it.
//!
//! The paper supposes that queens are spread evenly. The initial search draws them evenly among
//! the squares that are still free, and long diagonals fill up sooner. So here each row's queen is
//! shared among its squares in proportion to the chance that all three of their lines are free.
//! The lines are still taken to be independent, and nothing is fitted.

use queens_core::Line;

use crate::figures::papers::prelude::*;

/// The chance that each line holds a queen, as the rows are filled.
pub(super) struct Refined {
    n: u32,
    rows_filled: u32,
    columns: Vec<f64>,
    diagonals: [Vec<f64>; 2],
}

pub(super) const DIAGONALS: [Line; 2] = [Line::Falling, Line::Rising];

impl Refined {
    pub(super) fn new(n: u32) -> Self {
        Self {
            n,
            rows_filled: 0,
            columns: vec![0.0; n as usize],
            diagonals: DIAGONALS.map(|_| vec![0.0; 2 * n as usize - 1]),
        }
    }

    /// Fills every row above `row`.
    pub(super) fn fill_to(&mut self, row: u32) {
        for row in self.rows_filled..row {
            let squares = (0..self.n).map(|column| Square::new(row, column));
            let free = |s: Square| (1.0 - self.columns[s.column as usize]) * (1.0 - self.attack(s));
            let weights: Vec<f64> = squares.clone().map(free).collect();
            let total: f64 = weights.iter().sum();
            for (square, weight) in squares.zip(weights) {
                let add = |chance: &mut f64| *chance = (*chance + weight / total).min(1.0);
                add(&mut self.columns[square.column as usize]);
                for (line, chances) in DIAGONALS.into_iter().zip(&mut self.diagonals) {
                    add(&mut chances[line.index(square, self.n, Topology::Planar) as usize]);
                }
            }
        }
        self.rows_filled = self.rows_filled.max(row);
    }

    /// The chance that a queen so far attacks `square` along a diagonal.
    pub(super) fn attack(&self, square: Square) -> f64 {
        let index = |kind: usize| DIAGONALS[kind].index(square, self.n, Topology::Planar) as usize;
        1.0 - (1.0 - self.diagonals[0][index(0)]) * (1.0 - self.diagonals[1][index(1)])
    }

    /// The chance that the diagonal with this number is occupied. Both kinds are alike.
    pub(super) fn occupancy(&self, diagonal: u32) -> f64 {
        self.diagonals[0][diagonal as usize]
    }
}
