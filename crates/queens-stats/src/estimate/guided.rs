//! An importance-sampling probe for the number of solutions.
//!
//! A probe fills the board at random, and its weight is one over the probability of its choices, or
//! zero at a dead end. Any rule that gives every open square a chance is unbiased. The variance is
//! least when a square's chance follows the number of solutions through it, so the probe takes the
//! row or column with the fewest open squares, and there favours a square whose other three lines
//! hold few.

use queens_core::{Budget, Stop};
use rand::RngExt;

use crate::logarithm::ZERO;
use crate::random::Random;

/// How strongly a square is shunned for the open squares on its diagonals.
/// Found by trial at n = 60 and 100.
const CROWDING: f64 = 0.7;
/// Keeps every share well above zero.
const MOST_CROWDING: f64 = 30.0;

/// One row, column or diagonal.
#[derive(Clone, Copy, Debug, Default)]
struct LineState {
    open_squares: u32,
    is_free: bool,
}

pub(super) struct Guided {
    n: usize,
    /// The rows, columns, rising diagonals and falling diagonals, one kind after another.
    lines: Vec<LineState>,
    /// The free rows, and the free columns.
    free: [Vec<usize>; 2],
    /// The squares to choose from, each with its share of the chance.
    candidates: Vec<([usize; 2], f64)>,
}

impl Guided {
    pub(super) fn new(n: u32) -> Self {
        Self {
            n: n as usize,
            lines: vec![LineState::default(); 6 * n as usize],
            free: Default::default(),
            candidates: Vec::new(),
        }
    }

    /// The logarithm of one estimate of the number of solutions.
    pub(super) fn probe(&mut self, rng: &mut Random, budget: &mut Budget) -> Result<f64, Stop> {
        self.clear();
        let mut weight = 0.0;
        while let Some((axis, index)) = self.fewest_choices() {
            budget.spend(0, self.free[0].len() as u64)?;
            let total = self.weigh_candidates(axis, index);
            let mut left = rng.random::<f64>() * total;
            let drawn = self.candidates.iter().find(|candidate| {
                left -= candidate.1;
                left < 0.0
            });
            let Some(&(square, share)) = drawn.or(self.candidates.last()) else {
                return Ok(ZERO);
            };
            weight += libm::log(total / share);
            self.place(square);
        }
        Ok(weight)
    }

    fn clear(&mut self) {
        let n = self.n;
        for (index, line) in self.lines.iter_mut().enumerate() {
            let from_main_diagonal = (index % (2 * n)).abs_diff(n - 1);
            let length = if index < 2 * n {
                n
            } else {
                n - from_main_diagonal
            };
            *line = LineState {
                open_squares: length as u32,
                is_free: true,
            };
        }
        self.free.iter_mut().for_each(|free| {
            free.clear();
            free.extend(0..n);
        });
    }

    #[inline]
    fn lines_through(&self, [row, column]: [usize; 2]) -> [usize; 4] {
        let n = self.n;
        [
            row,
            n + column,
            2 * n + row + column,
            5 * n - 1 + row - column,
        ]
    }

    #[inline]
    fn is_open(&self, lines: [usize; 4]) -> bool {
        lines
            .iter()
            .fold(true, |open, &line| open & self.lines[line].is_free)
    }

    /// A free row (axis 0) or column (axis 1) with the fewest open squares.
    fn fewest_choices(&self) -> Option<(usize, usize)> {
        let of_axis = |axis: usize| self.free[axis].iter().map(move |&index| (axis, index));
        let open_squares =
            |&(axis, index): &(usize, usize)| self.lines[axis * self.n + index].open_squares;
        of_axis(0).chain(of_axis(1)).min_by_key(open_squares)
    }

    /// Lists the open squares of one line, and returns the sum of their shares.
    fn weigh_candidates(&mut self, axis: usize, index: usize) -> f64 {
        let open_in = |line: usize| f64::from(self.lines[line].open_squares);
        let rows = &self.free[0];
        let per_row = rows.iter().map(|&row| open_in(row)).sum::<f64>() / rows.len() as f64;
        self.candidates.clear();
        for &across in &self.free[1 - axis] {
            let square = if axis == 0 {
                [index, across]
            } else {
                [across, index]
            };
            let lines = self.lines_through(square);
            if self.is_open(lines) {
                let [rising, falling] = [lines[2], lines[3]].map(|line| open_in(line) / per_row);
                let crowding =
                    (CROWDING * (rising * rising + falling * falling)).min(MOST_CROWDING);
                let share = libm::exp(-crowding) / open_in(lines[1 - axis]);
                self.candidates.push((square, share));
            }
        }
        self.candidates.iter().map(|candidate| candidate.1).sum()
    }

    fn place(&mut self, queen: [usize; 2]) {
        let [row, column] = queen;
        let lines = self.lines_through(queen);
        for position in 0..self.free[1].len() {
            self.close([row, self.free[1][position]]);
        }
        self.free[0].retain(|&other| other != row);
        self.free[1].retain(|&other| other != column);
        for position in 0..self.free[0].len() {
            let other = self.free[0][position];
            let distance = other.abs_diff(row);
            for attacked in [column, column + distance, column.wrapping_sub(distance)] {
                if attacked < self.n {
                    self.close([other, attacked]);
                }
            }
        }
        lines
            .into_iter()
            .for_each(|line| self.lines[line].is_free = false);
    }

    /// Takes a square from the counts of its lines, if it was open.
    #[inline]
    fn close(&mut self, square: [usize; 2]) {
        let lines = self.lines_through(square);
        let was_open = u32::from(self.is_open(lines));
        lines
            .into_iter()
            .for_each(|line| self.lines[line].open_squares -= was_open);
    }
}
