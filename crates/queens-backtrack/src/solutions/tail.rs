//! Lists the ways to fill up to sixteen rows, in order and almost without branches.
//!
//! A node is the open squares of all those rows, 16 × 16 bits, so placing a queen is one AND with
//! a table entry, and a row left empty shows at once. A filled row keeps its queen's bit. Plain
//! backtracking spends its time on mispredicted branches. Here each level holds a batch of nodes in
//! order, and the deepest batch is expanded in two straight loops.

use queens_core::{Budget, Square, Stop};

use crate::Problem;
use crate::grid::Grid;

pub(super) const ROWS: usize = 16;
/// The most nodes in a level. A `u8` indexes them without a bounds check.
const BATCH: usize = 256;

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Node([u16; ROWS]);

impl Node {
    const FULL: Self = Self([u16::MAX; ROWS]);

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|row| self.0[row] & other.0[row]))
    }

    #[inline(always)]
    fn is_alive(&self) -> bool {
        self.0.iter().fold(true, |alive, &open| alive & (open != 0))
    }
}

/// Nodes of one depth. Those from `next` to `len` are waiting.
#[derive(Clone, Debug)]
struct Level {
    nodes: [Node; BATCH],
    next: usize,
    len: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Tail {
    rows: Vec<u32>,
    columns: [u32; ROWS],
    /// What a queen on each square leaves open.
    spared: Vec<[Node; ROWS]>,
    levels: Vec<Level>,
    depth: usize,
}

impl Tail {
    /// A tail with no solutions.
    pub(super) fn new() -> Self {
        let level = Level {
            nodes: [Node::FULL; BATCH],
            next: 0,
            len: 0,
        };
        Self {
            rows: Vec::new(),
            columns: [0; ROWS],
            spared: vec![[Node::FULL; ROWS]; ROWS],
            levels: vec![level; ROWS],
            depth: 0,
        }
    }

    /// Starts on the open squares of `rows`, once the last load is used up.
    pub(super) fn load(&mut self, problem: &Problem, grid: &Grid, rows: &[u32]) {
        rows.clone_into(&mut self.rows);
        let free = problem
            .columns
            .iter()
            .filter(|&&column| grid.is_column_free(column));
        self.columns
            .iter_mut()
            .zip(free)
            .for_each(|(slot, &column)| *slot = column);

        let mut root = Node::FULL;
        let mut above: Vec<(usize, usize, [u64; 2])> = Vec::with_capacity(ROWS * ROWS);
        for (i, &row) in rows.iter().enumerate() {
            root.0[i] = 0;
            let row_start = above.len();
            for (j, &column) in self.columns[..rows.len()].iter().enumerate() {
                let square = Square::new(row, column);
                if !grid.is_open(square) {
                    continue;
                }
                root.0[i] |= 1 << j;
                self.spared[i][j] = Node([!(1 << j); ROWS]);
                self.spared[i][j].0[i] = 1 << j;
                // Rows are filled from the top, so only attacks from above matter.
                let diagonals = problem.diagonals(square);
                for &(upper_i, upper_j, upper) in &above[..row_start] {
                    if upper[0] == diagonals[0] || upper[1] == diagonals[1] {
                        self.spared[upper_i][upper_j].0[i] &= !(1 << j);
                    }
                }
                above.push((i, j, diagonals));
            }
        }
        let top = &mut self.levels[0];
        (top.nodes[0], top.next, top.len) = (root, 0, usize::from(root.is_alive()));
    }

    /// Moves to the next solution, if there is one.
    #[inline]
    pub(super) fn advance(&mut self, budget: &mut Budget) -> Result<bool, Stop> {
        // The last row of a living node has exactly one open square.
        let last = self.rows.len().saturating_sub(1);
        loop {
            let level = &mut self.levels[self.depth];
            if level.next == level.len {
                let Some(above) = self.depth.checked_sub(1) else {
                    return Ok(false);
                };
                self.depth = above;
            } else if self.depth == last {
                level.next += 1;
                return Ok(true);
            } else {
                self.expand(budget)?;
            }
        }
    }

    /// Writes the current solution's queens into `columns`.
    #[inline]
    pub(super) fn write(&self, columns: &mut [u32]) {
        let level = &self.levels[self.depth];
        for (&row, open) in self.rows.iter().zip(level.nodes[level.next - 1].0) {
            columns[row as usize] = self.columns[open.trailing_zeros() as usize % ROWS];
        }
    }

    /// Fills the next level with the living children of as many waiting nodes as fit.
    #[inline(always)]
    fn expand(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let row = self.depth % ROWS;
        let (upper, lower) = self.levels.split_at_mut(row + 1);
        let (parents, children) = (&mut upper[row], &mut lower[0]);

        // Each move is a parent and a column.
        let mut moves = [[0_u8; 2]; BATCH];
        let (mut count, mut parent) = (0, parents.next);
        while parent < parents.len && count < BATCH - ROWS {
            let mut open = u32::from(parents.nodes[parent % BATCH].0[row]);
            // Writing three moves whether or not they exist spares nearly every branch.
            loop {
                for _ in 0..3 {
                    moves[count % BATCH] = [parent as u8, open.trailing_zeros() as u8];
                    count += usize::from(open != 0);
                    open &= open.wrapping_sub(1);
                }
                if open == 0 {
                    break;
                }
            }
            parent += 1;
        }
        budget.spend(count as u64, count as u64)?;

        let spared = &self.spared[row];
        let mut len = 0;
        for &[parent, column] in &moves[..count] {
            let child = parents.nodes[usize::from(parent)].and(&spared[usize::from(column) % ROWS]);
            children.nodes[len % BATCH] = child;
            len += usize::from(child.is_alive());
        }
        parents.next = parent;
        (children.next, children.len) = (0, len);
        self.depth += 1;
        Ok(())
    }
}
