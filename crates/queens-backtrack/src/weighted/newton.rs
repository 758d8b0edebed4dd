//! The best weights for a root, by Newton's method. Nothing here has to be right for the answer to
//! be.
//!
//! [Scaling](super::scaling) is slow along smooth changes of the weights, such as a slope across a
//! whole triangle, and those are what refute a board that is only just too tight. Newton's method
//! is as quick in every direction, but a step costs the cube of the number of lines.
//!
//! It minimises the slack plus the masses of all squares and of all empty diagonals, where an empty
//! diagonal's mass falls with its fee as a square's does with its cost.

mod cholesky;

use std::f64::consts::LN_2;

use super::certificate::MOST_WEIGHT;
use super::model::{GROUPS, KINDS, Model};
use super::node::Node;
use super::scaling::BIT;
use super::triangles::Side;

/// A model with more lines than an empty board of the largest size does without.
pub(super) const MOST_LINES: usize = 6 * super::MOST_ROWS;
/// A faint pull towards zero, which settles the changes of weights that alter no cost.
const RIDGE: f64 = 1e-6;
/// The most that a weight moves in one step.
const LONGEST_STEP: f64 = 30.0;
/// Steps end when one promises less than this.
const TOLERANCE: f64 = 0.02;
/// The weights here are in natural logarithms.
const UNIT: f64 = BIT as f64 / LN_2;

#[derive(Debug)]
pub(super) struct Newton<'m> {
    model: &'m Model,
    /// The lines' weights, and then the groups' floors.
    weights: Vec<f64>,
    /// What each adds to the slack, for each unit of its own.
    demands: Vec<f64>,
}

impl<'m> Newton<'m> {
    /// Starts from the weights of `root`, which has no queen.
    pub(super) fn new(model: &'m Model, root: &Node) -> Self {
        let mut demands = vec![1.0; model.line_count()];
        let due = [
            root.due(model, Side::Upper),
            root.due(model, Side::Lower),
            model.rows(),
        ];
        demands
            .extend((0..GROUPS).map(|group| due[group] as f64 - model.groups[group].len() as f64));
        let weights = root
            .weights(model)
            .map(|weight| f64::from(weight) / UNIT)
            .collect();
        Self {
            model,
            weights,
            demands,
        }
    }

    /// The work of a step, in the search's measure.
    pub(super) fn steps(&self) -> u64 {
        (self.weights.len() as u64).pow(3) / 100
    }

    /// Takes a step, and says whether another is worth taking.
    #[inline(always)]
    pub(super) fn step(&mut self) -> bool {
        let size = self.weights.len();
        let mut gradient: Vec<f64> = (0..size)
            .map(|i| self.demands[i] + RIDGE * self.weights[i])
            .collect();
        let mut hessian = vec![0.0; size * size];
        self.for_each_mass(&self.weights, |terms, mass| {
            for &(i, sign) in terms {
                gradient[i] -= sign * mass;
                terms
                    .iter()
                    .for_each(|&(j, other)| hessian[i * size + j] += sign * other * mass);
            }
        });
        for entry in hessian.iter_mut().step_by(size + 1) {
            *entry += RIDGE + 1e-9 * *entry;
        }
        let direction = cholesky::solve(&mut hessian, &gradient);
        let promised: f64 = direction.iter().zip(&gradient).map(|(a, b)| a * b).sum();

        let longest = direction
            .iter()
            .fold(0.0, |longest, step| step.abs().max(longest));
        let (before, mut share) = (
            self.objective(&self.weights),
            (LONGEST_STEP / longest).min(1.0),
        );
        for _ in 0..40 {
            let moved: Vec<f64> = (0..size)
                .map(|i| self.weights[i] - share * direction[i])
                .collect();
            if self.objective(&moved) <= before - 0.1 * share * promised {
                self.weights = moved;
                return promised > TOLERANCE;
            }
            share /= 2.0;
        }
        false
    }

    /// Visits each square and each diagonal, with the signed weights that make up its cost or fee.
    fn for_each_mass(&self, weights: &[f64], mut visit: impl FnMut(&[(usize, f64)], f64)) {
        let mut visit = |terms: &[(usize, f64)]| {
            let cost: f64 = terms.iter().map(|&(i, sign)| sign * weights[i]).sum();
            visit(terms, libm::exp(-cost));
        };
        for lines in &self.model.lines {
            visit(&lines.map(|line| (usize::from(line), 1.0)));
        }
        for (floor, group) in (self.model.line_count()..).zip(&self.model.groups) {
            group
                .clone()
                .for_each(|line| visit(&[(line, 1.0), (floor, -1.0)]));
        }
    }

    fn objective(&self, weights: &[f64]) -> f64 {
        let slack = weights.iter().zip(&self.demands);
        let mut sum = slack
            .map(|(weight, demand)| weight * (demand + RIDGE * weight / 2.0))
            .sum();
        self.for_each_mass(weights, |_, mass| sum += mass);
        sum
    }

    /// The weights as integers. If they are too large they are scaled down together, which keeps
    /// the sign of the slack.
    pub(super) fn rounded(&self) -> impl Iterator<Item = i16> {
        let largest = self
            .weights
            .iter()
            .fold(0.0, |largest, weight| weight.abs().max(largest));
        let scale = UNIT.min(f64::from(MOST_WEIGHT) / largest);
        self.weights
            .iter()
            .map(move |weight| (weight * scale).round() as i16)
    }

    /// Bethe's estimate of the logarithm of the number of ways to fill one triangle.
    pub(super) fn entropy(&self, side: Side) -> f64 {
        let x_ln_x = |x: f64| if x > 0.0 { x * libm::log(x) } else { 0.0 };
        let (mut entropy, mut loads) = (0.0, vec![0.0; self.model.line_count()]);
        for lines in &self.model.lines[self.model.squares_of(side)] {
            let cost: f64 = lines
                .iter()
                .map(|&line| self.weights[usize::from(line)])
                .sum();
            let mass = libm::exp(-cost).min(1.0);
            entropy += (KINDS - 1) as f64 * x_ln_x(1.0 - mass) - x_ln_x(mass);
            lines
                .iter()
                .for_each(|&line| loads[usize::from(line)] += mass);
        }
        entropy - loads.iter().map(|load| x_ln_x(1.0 - load)).sum::<f64>()
    }
}
