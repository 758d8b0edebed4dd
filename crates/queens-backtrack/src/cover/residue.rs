//! A list of the open squares, once they are few, and the choice of branch that it allows.
//!
//! Fewest choices is a fair rule, but the size of a subtree also depends on how much its queen
//! destroys. Each open square is worth more the fewer its row and column have, a queen's damage is
//! the worth of her diagonals, and a subtree is taken to shrink exponentially with the damage.
//! The best line is the one whose subtrees add up to least.

use queens_core::{Square, Topology};

use super::tally::Lane;
use super::{Tally, kernel};

/// The most free rows and open squares that are worth listing.
const MOST_ROWS: usize = 256;
const MOST_SQUARES: u32 = 2048;
/// The steps that a plan costs for each open square.
const STEPS_PER_SQUARE: u64 = 64;
/// The kernel takes a node whose freedom is at most this. Above it, a better branch saves more
/// than the plan costs.
const KERNEL_FREEDOM: f32 = 42.0;
/// How fast a subtree shrinks with damage. Like the last, it was tuned on CSPLib problem 080.
const SHRINKAGE: f32 = 0.5;

pub(super) enum Plan {
    Branch(Lane),
    DeadEnd,
    /// The subtree is small, and fits the kernel.
    Kernel,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) square: Square,
    /// Its row, column and diagonals, as indices into [`Residue::lines`].
    pub(super) lines: [u16; 4],
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub(super) size: u32,
    /// For a diagonal, what is lost when a queen takes it.
    worth: f32,
    /// The guessed size of the subtrees of its squares, relative to the whole.
    pub(super) cost: f32,
}

#[derive(Debug, Default)]
pub(super) struct Residue {
    pub(super) cells: Vec<Cell>,
    /// The free rows, the free columns, and then the diagonals that have an open square.
    pub(super) lines: Vec<Line>,
    /// How many of the lines, from the first, are to be branched on.
    pub(super) required: usize,
    /// A hash table from a diagonal's number, plus one, to its index in `lines`.
    diagonals: Vec<(u64, u16)>,
}

impl Residue {
    /// The steps that a plan would take, if it is worth making.
    pub(super) fn cost(tally: &Tally) -> Option<u64> {
        let squares = (tally.free_rows().len() <= MOST_ROWS).then(|| open_squares(tally))?;
        (squares <= MOST_SQUARES).then_some(u64::from(squares) * STEPS_PER_SQUARE)
    }

    /// Decides how to go on from a node where every line has two choices or more.
    pub(super) fn plan(&mut self, tally: &Tally) -> Plan {
        let rows = tally.free_rows().len();
        if self.list(tally).iter().any(|&diagonals| diagonals < rows) {
            return Plan::DeadEnd;
        }
        // On the torus every free diagonal needs a queen too.
        let wraps = tally.problem.topology == Topology::Toroidal;
        let all_required = wraps && self.lines.len() <= kernel::MOST_LINES;
        self.required = if all_required {
            self.lines.len()
        } else {
            2 * rows
        };
        self.weigh();

        let lanes = &self.lines[..2 * rows];
        // Roughly the logarithm of the number of ways to place rooks.
        let freedom = lanes
            .iter()
            .map(|line| (line.size as f32).ln())
            .sum::<f32>()
            / 2.0
            - rows as f32;
        if freedom <= KERNEL_FREEDOM && kernel::fits(&self.lines[..self.required]) {
            return Plan::Kernel;
        }
        let best = tally
            .lanes()
            .zip(lanes)
            .min_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
        best.map_or(Plan::DeadEnd, |(lane, _)| Plan::Branch(lane))
    }

    /// Lists the cells and lines, and returns how many diagonals of each kind there are.
    fn list(&mut self, tally: &Tally) -> [usize; 2] {
        let (rows, columns) = (tally.free_rows(), tally.free_columns());
        self.cells.clear();
        self.lines.clear();
        self.lines.resize(2 * rows.len(), Line::default());
        let most_diagonals = u64::from(tally.problem.n().min(open_squares(tally))) * 4;
        self.diagonals.clear();
        self.diagonals
            .resize((most_diagonals as usize + 1).next_power_of_two(), (0, 0));

        let mut found = [0; 2];
        for (i, &row) in rows.iter().enumerate() {
            let mut add = |j: usize| {
                let square = Square::new(row, columns[j]);
                let mut lines = [i as u16, (rows.len() + j) as u16, 0, 0];
                for (kind, number) in tally.problem.diagonals(square).into_iter().enumerate() {
                    let known = self.lines.len();
                    lines[2 + kind] = self.diagonal(2 * number + kind as u64);
                    found[kind] += self.lines.len() - known;
                }
                lines
                    .iter()
                    .for_each(|&line| self.lines[usize::from(line)].size += 1);
                self.cells.push(Cell { square, lines });
            };
            let grid = tally.grid();
            if grid.words() <= 2 {
                let position =
                    |square: Square| columns.partition_point(|&other| other < square.column);
                grid.open_squares(row).map(position).for_each(add);
            } else {
                (0..columns.len())
                    .filter(|&j| grid.is_open(Square::new(row, columns[j])))
                    .for_each(&mut add);
            }
        }
        found
    }

    /// The index of a diagonal in `lines`, where it is added if it is new.
    #[inline]
    fn diagonal(&mut self, number: u64) -> u16 {
        let mask = self.diagonals.len() - 1;
        let mut slot = number as usize & mask;
        while self.diagonals[slot].0 != number + 1 {
            if self.diagonals[slot].0 == 0 {
                self.diagonals[slot] = (number + 1, self.lines.len() as u16);
                self.lines.push(Line::default());
            } else {
                slot = (slot + 1) & mask;
            }
        }
        self.diagonals[slot].1
    }

    fn weigh(&mut self) {
        let lines = &mut self.lines;
        let worth = |cell: &Cell, lines: &[Line]| {
            let share =
                |kind: usize| 1.0 / (lines[usize::from(cell.lines[kind])].size as f32 - 0.5);
            share(0) + share(1)
        };
        for cell in &self.cells {
            let own = worth(cell, lines);
            cell.lines[2..]
                .iter()
                .for_each(|&diagonal| lines[usize::from(diagonal)].worth += own);
        }
        for cell in &self.cells {
            let own = worth(cell, lines);
            let others = |&diagonal: &u16| lines[usize::from(diagonal)].worth - own;
            let subtree = (-SHRINKAGE * cell.lines[2..].iter().map(others).sum::<f32>()).exp();
            cell.lines
                .iter()
                .for_each(|&line| lines[usize::from(line)].cost += subtree);
        }
    }
}

fn open_squares(tally: &Tally) -> u32 {
    let rows = tally.lanes().take(tally.free_rows().len());
    rows.map(|row| tally.choices(row)).sum()
}
