//! The limit shape: the chance that a square holds a queen in a typical solution (Simkin, 2021).
//!
//! It is the arrangement of greatest entropy in which each row and column holds one queen, and each
//! diagonal at most one. A square's chance is then the product of a factor for each of its four
//! lines, and a diagonal's factor is also its chance to stay empty. Sinkhorn scaling finds them.

use std::ops::RangeInclusive;

/// Other boards take the shape of the nearest of these sizes, stretched to fit.
const SCALED_SIZES: RangeInclusive<usize> = 16..=256;
const MOST_SWEEPS: usize = 1000;
const TOLERANCE: f64 = 1e-5;

/// By symmetry, rows have the columns' factors, and both kinds of diagonal the same.
pub(super) struct Shape {
    pub(super) straight: Vec<f64>,
    pub(super) diagonal: Vec<f64>,
}

impl Shape {
    pub(super) fn new(n: usize) -> Self {
        let size = n.clamp(*SCALED_SIZES.start(), *SCALED_SIZES.end());
        let (scaled, step) = (Self::scaled(size), size as f64 / n as f64);
        let straight = |line| between(&scaled.straight, (line as f64 + 0.5) * step - 0.5);
        let diagonal = |line| between(&scaled.diagonal, (line as f64 + 1.0) * step - 1.0);
        Self {
            straight: (0..n).map(|line| straight(line) * step.sqrt()).collect(),
            diagonal: (0..(2 * n).saturating_sub(1)).map(diagonal).collect(),
        }
    }

    fn scaled(n: usize) -> Self {
        let mut shape = Self {
            straight: vec![2.0 / (n as f64).sqrt(); n],
            diagonal: vec![0.5; 2 * n - 1],
        };
        for _ in 0..MOST_SWEEPS {
            let (mut columns, mut rising) = (vec![0.0; n], shape.diagonal.clone());
            for row in 0..n {
                let lines = columns.iter_mut().zip(&mut rising[row..]);
                for ((column, rising), chance) in lines.zip(shape.chances(row)) {
                    (*column, *rising) = (*column + chance, *rising + chance);
                }
            }
            let mut masses = columns.iter().chain(&rising);
            if masses.all(|mass| (mass - 1.0).abs() < TOLERANCE) {
                break;
            }
            // Every factor moves at once, so each may go only part of the way.
            for (factor, mass) in shape.straight.iter_mut().zip(columns) {
                *factor /= libm::pow(mass, 0.4);
            }
            for (factor, mass) in shape.diagonal.iter_mut().zip(rising) {
                *factor /= mass.sqrt();
            }
        }
        shape
    }

    /// The chances of one row's squares, from the left.
    pub(super) fn chances(&self, row: usize) -> impl Iterator<Item = f64> {
        let (own, n) = (self.straight[row], self.straight.len());
        let diagonals = self.diagonal[row..]
            .iter()
            .zip(&self.diagonal[n - 1 - row..]);
        let others = self.straight.iter().zip(diagonals);
        others.map(move |(column, (rising, falling))| own * column * rising * falling)
    }
}

/// Reads `values` at a fractional place, along the line through the nearest two.
fn between(values: &[f64], place: f64) -> f64 {
    let before = (place as usize).min(values.len() - 2);
    values[before] + (place - before as f64) * (values[before + 1] - values[before])
}
