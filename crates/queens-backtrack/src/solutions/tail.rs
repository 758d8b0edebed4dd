//! Lists the ways to fill up to sixteen rows, in order and almost without branches.
//!
//! A node is the open squares of all those rows, 16 × 16 bits, so placing a queen is one AND with
//! a table entry, and a line left empty shows at once. A filled row keeps its queen's bit. Plain
//! backtracking spends its time on mispredicted branches. Here each level holds a batch of nodes in
//! order, and the deepest batch is expanded in two straight loops.

use std::ops::Range;

use queens_core::cpu::{Cpu, Portable};
use queens_core::{Backend, Square, Stop, with_cpu};

use crate::meter::Meter;
use crate::propagation::Domains;
use crate::simd::NodeOps;

pub(super) const ROWS: usize = 16;
/// The most nodes in a level.
const BATCH: usize = 256;
/// The nodes whose untried squares make one word.
const GROUP: usize = 4;

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Node([u16; ROWS]);

impl Node {
    const FULL: Self = Self([u16::MAX; ROWS]);

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|row| self.0[row] & other.0[row]))
    }

    /// The open squares of `row`, or none if any row or column is empty.
    #[inline(always)]
    fn open_in(&self, row: usize, cpu: impl NodeOps) -> u16 {
        self.0[row] & cpu.survival_mask(&self.0)
    }
}

/// Nodes of one depth, dead ends among them.
#[derive(Clone, Debug)]
struct Batch {
    nodes: [Node; BATCH],
    /// Each node's untried squares in the next row, as little-endian bytes. A dead end has none.
    untried: [[u8; 2]; BATCH],
    /// The groups of nodes that are waiting.
    waiting: Range<usize>,
}

impl Batch {
    /// The untried squares of one group of nodes. Bit `16 * i + j` is column `j` of its node `i`.
    #[inline(always)]
    fn group(&mut self, index: usize) -> &mut [u8; 8] {
        &mut self.untried.as_flattened_mut().as_chunks_mut().0[index % (BATCH / GROUP)]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tail {
    rows: Vec<u32>,
    columns: [u32; ROWS],
    /// What a queen on each square leaves open.
    spared: Vec<[Node; ROWS]>,
    levels: Vec<Batch>,
    depth: usize,
    solution: Node,
    backend: Backend,
}

impl Tail {
    /// A tail with no solutions.
    pub(super) fn new(backend: Backend) -> Self {
        let level = Batch {
            nodes: [Node::FULL; BATCH],
            untried: [[0; 2]; BATCH],
            waiting: 0..0,
        };
        Self {
            rows: Vec::new(),
            columns: [0; ROWS],
            spared: vec![[Node::FULL; ROWS]; ROWS],
            levels: vec![level; ROWS],
            depth: 0,
            solution: Node::FULL,
            backend,
        }
    }

    /// Starts on the free rows of `domains`, once the last load is used up.
    pub(super) fn load(&mut self, domains: &Domains) {
        let (rows, grid) = (domains.free_rows(), domains.grid());
        debug_assert!(rows.len() <= ROWS);
        debug_assert!(
            self.levels.iter().all(|level| level.waiting.is_empty()),
            "solutions would be dropped"
        );
        rows.clone_into(&mut self.rows);
        self.columns[..rows.len()].copy_from_slice(domains.free_columns());

        // Spare rows hold the spare columns, so that a living node has a bit in every one.
        let mut root = Node(std::array::from_fn(|spare| 1 << spare));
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
                let diagonals = domains.problem.diagonals(square);
                for &(upper_i, upper_j, upper) in &above[..row_start] {
                    if upper[0] == diagonals[0] || upper[1] == diagonals[1] {
                        self.spared[upper_i][upper_j].0[i] &= !(1 << j);
                    }
                }
                above.push((i, j, diagonals));
            }
        }
        let top = &mut self.levels[0];
        (top.nodes[0], top.waiting) = (root, 0..1);
        // With no rows at all, one square stands for the one way to fill them.
        let first_row = if rows.is_empty() {
            1
        } else {
            root.open_in(0, Portable)
        };
        *top.group(0) = u64::from(first_row).to_le_bytes();
    }

    /// Moves to the next solution, if there is one.
    #[inline]
    pub(super) fn advance(&mut self, meter: &mut Meter) -> Result<bool, Stop> {
        loop {
            let level = &mut self.levels[self.depth];
            if self.depth + 1 >= self.rows.len() {
                // The last row of a living node has exactly one open square.
                while !level.waiting.is_empty() {
                    let start = level.waiting.start;
                    let untried = u64::from_le_bytes(*level.group(start));
                    level.waiting.start += usize::from(untried & untried.wrapping_sub(1) == 0);
                    if untried != 0 {
                        *level.group(start) = (untried & (untried - 1)).to_le_bytes();
                        self.solution =
                            level.nodes[GROUP * start + untried.trailing_zeros() as usize / ROWS];
                        return Ok(true);
                    }
                }
            }
            if !level.waiting.is_empty() {
                self.expand(meter)?;
            } else if self.depth > 0 {
                self.depth -= 1;
            } else {
                return Ok(false);
            }
        }
    }

    /// Writes the current solution's queens into `columns`.
    #[inline]
    pub(super) fn write(&self, columns: &mut [u32]) {
        for (&row, open) in self.rows.iter().zip(self.solution.0) {
            debug_assert!(open.is_power_of_two());
            columns[row as usize] = self.columns[open.trailing_zeros() as usize % ROWS];
        }
    }

    fn expand(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        with_cpu!(self.backend, [Avx2], |cpu| cpu.run(
            #[inline(always)]
            || self.fill_next_level(cpu, meter)
        ))
    }

    /// Expands as many waiting nodes as the next level has room for.
    #[inline(always)]
    fn fill_next_level(&mut self, cpu: impl NodeOps, meter: &mut Meter) -> Result<(), Stop> {
        let (upper, lower) = self.levels.split_at_mut(self.depth + 1);
        let (parents, children) = (&mut upper[self.depth], &mut lower[0]);

        // A move is 16 × its parent + its column.
        let mut moves = [0_u16; BATCH + GROUP * ROWS];
        let (mut count, mut group) = (0, parents.waiting.start);
        while group < parents.waiting.end {
            let mut untried = u64::from_le_bytes(*parents.group(group));
            let new = untried.count_ones() as usize;
            if count + new > BATCH {
                break;
            }
            // Writing eight moves whether or not they exist spares nearly every branch.
            for (eighth, slots) in moves[count..][..GROUP * ROWS]
                .as_chunks_mut::<8>()
                .0
                .iter_mut()
                .enumerate()
            {
                for slot in slots {
                    *slot = (group * GROUP * ROWS) as u16 + untried.trailing_zeros() as u16;
                    untried &= untried.wrapping_sub(1);
                }
                if new <= 8 * eighth + 8 {
                    break;
                }
            }
            count += new;
            group += 1;
        }
        meter.spend(count as u64, count as u64)?;

        let (spared, next_row) = (&self.spared[self.depth], (self.depth + 1) % ROWS);
        let slots = children.nodes.iter_mut().zip(&mut children.untried);
        for (&next, (child, untried)) in moves[..count].iter().zip(slots) {
            let next = usize::from(next);
            *child = parents.nodes[next / ROWS % BATCH].and(&spared[next % ROWS]);
            *untried = child.open_in(next_row, cpu).to_le_bytes();
        }
        children.untried[count..count.next_multiple_of(GROUP)].fill([0; 2]);
        children.waiting = 0..count.div_ceil(GROUP);
        parents.waiting.start = group;
        self.depth += 1;
        Ok(())
    }
}
