//! Searches a subtree of up to 64 rows with vector instructions and almost no branches.
//!
//! A node has a bit for each open square in each of its lines (see [`crate::simd`]). Placing a
//! queen is then an AND with a table entry, and the line with the fewest choices is a population
//! count and a minimum. A placed queen keeps her bit in her row, so a node in which no line needs a
//! queen spells out its solution.
//!
//! One node's work is a long chain of dependent instructions, so nodes are handled in batches whose
//! chains overlap. There are two stacks: a batch of moves comes off one, and their children go onto
//! the other.

mod encoding;

use queens_core::cpu::Cpu;
use queens_core::{Backend, Square, Stop, with_cpu};

use super::open_squares::OpenSquares;
use crate::Stats;
use crate::meter::Meter;
use crate::simd::{Choice, Lanes, NodeOps, squares_of};
use encoding::{Encoding, LINE_BITS};
pub(super) use encoding::{MOST_LINES, fits};

const BATCH: usize = 32;
/// The most moves that a batch can add, and two spare.
const MOVES: usize = BATCH * LINE_BITS + 2;
const STEPS_PER_NODE: u64 = 12;

/// Takes a solution's queens, and says whether to stop.
pub(super) type OnSolution<'r> = dyn FnMut(&mut dyn Iterator<Item = Square>) -> bool + 'r;

/// A stretch of the kernel's work, and where that work is reported.
pub(super) struct Quantum<'t> {
    /// It ends once `meter` has passed this many steps.
    pub(super) until: u64,
    pub(super) meter: &'t mut Meter,
    pub(super) stats: &'t mut Stats,
    pub(super) on_solution: &'t mut OnSolution<'t>,
}

/// A queen to place on a node of the same stack.
#[derive(Clone, Copy, Debug, Default)]
struct Move {
    node: u32,
    /// An index into [`Encoding::squares`].
    square: u32,
}

/// Buffers that only grow. The first `len` moves are waiting, in the order of their nodes.
#[derive(Clone, Debug, Default)]
struct Stack {
    nodes: Vec<Lanes>,
    moves: Vec<Move>,
    len: usize,
}

impl Stack {
    /// Makes room for a batch of nodes of `size` vectors, and returns the index of its first.
    #[inline]
    fn make_room(&mut self, size: usize) -> usize {
        let first = self.moves[..self.len]
            .last()
            .map_or(0, |top| top.node as usize + 1);
        if self.nodes.len() < (first + BATCH) * size {
            self.nodes.resize((first + BATCH) * size, Lanes::EMPTY);
        }
        if self.moves.len() < self.len + MOVES {
            self.moves.resize(self.len + MOVES, Move::default());
        }
        first
    }

    fn keep_alternate_moves(&mut self, first: usize) {
        self.moves = self.moves[..self.len]
            .iter()
            .copied()
            .skip(first)
            .step_by(2)
            .collect();
        self.len = self.moves.len();
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Kernel {
    encoding: Encoding,
    /// Whether the root has yet to be expanded.
    is_fresh: bool,
    /// The next batch comes off the first.
    stacks: [Stack; 2],
}

impl Kernel {
    /// Starts on a subtree whose lines it [`fits`], once the last is used up.
    pub(super) fn load(&mut self, open: &OpenSquares) {
        debug_assert!(!self.is_running(), "a subtree would be dropped");
        self.encoding.load(open);
        self.is_fresh = true;
    }

    pub(super) fn is_running(&self) -> bool {
        self.is_fresh || self.stacks.iter().any(|stack| stack.len > 0)
    }

    pub(super) fn can_split(&self) -> bool {
        self.stacks.iter().any(|stack| stack.len > 1)
    }

    /// Hands every other waiting move to a new kernel.
    pub(super) fn split(&mut self) -> Self {
        let mut other = self.clone();
        self.stacks
            .iter_mut()
            .for_each(|stack| stack.keep_alternate_moves(0));
        other
            .stacks
            .iter_mut()
            .for_each(|stack| stack.keep_alternate_moves(1));
        other
    }

    /// Searches until the subtree is done, the quantum is over, or a solution ends the search.
    pub(super) fn run(&mut self, backend: Backend, quantum: Quantum) -> Result<(), Stop> {
        with_cpu!(backend, [Avx2], |cpu| cpu.run(
            #[inline(always)]
            || self.search_any_shape(cpu, quantum)
        ))
    }

    #[inline(always)]
    fn search_any_shape(&mut self, cpu: impl NodeOps, quantum: Quantum) -> Result<(), Stop> {
        match (self.encoding.vectors, self.encoding.size) {
            (1, 1) => self.search::<1, 1>(cpu, quantum),
            (1, _) => self.search::<1, 2>(cpu, quantum),
            (2, 2) => self.search::<2, 2>(cpu, quantum),
            (2, 3) => self.search::<2, 3>(cpu, quantum),
            (2, _) => self.search::<2, 4>(cpu, quantum),
            (3, 3) => self.search::<3, 3>(cpu, quantum),
            (3, 4) => self.search::<3, 4>(cpu, quantum),
            (3, _) => self.search::<3, 6>(cpu, quantum),
            (_, 4) => self.search::<4, 4>(cpu, quantum),
            (_, 5) => self.search::<4, 5>(cpu, quantum),
            (_, _) => self.search::<4, 8>(cpu, quantum),
        }
    }

    #[inline(always)]
    fn search<const V: usize, const N: usize>(
        &mut self,
        cpu: impl NodeOps,
        mut quantum: Quantum,
    ) -> Result<(), Stop> {
        debug_assert_eq!((V, N), (self.encoding.vectors, self.encoding.size));
        let mut choices = [Choice::default(); BATCH];
        while self.is_running() && quantum.meter.steps() <= quantum.until {
            let [from, to] = &mut self.stacks;
            let first = to.make_room(N);
            let children = &mut to.nodes.as_chunks_mut::<N>().0[first..][..BATCH];
            let batch = &from.moves[from.len.saturating_sub(BATCH)..from.len];
            let mut count = batch.len();
            quantum
                .meter
                .spend(count as u64, count as u64 * STEPS_PER_NODE)?;
            quantum.stats.placed += count as u64;
            from.len -= count;

            let parents = from.nodes.as_chunks::<N>().0;
            let spared = self.encoding.spared.as_chunks::<N>().0;
            for ((next, child), choice) in batch.iter().zip(&mut *children).zip(&mut choices) {
                let (mut node, spared) =
                    (parents[next.node as usize], &spared[next.square as usize]);
                for vector in 0..N {
                    node[vector] = node[vector].and(spared[vector]);
                }
                (*choice, *child) = (cpu.fewest::<V, N>(&node), node);
            }
            if std::mem::take(&mut self.is_fresh) {
                children[0].copy_from_slice(&self.encoding.root);
                (choices[0], count) = (cpu.fewest::<V, N>(&children[0]), 1);
            }

            let is_satisfied = self.push_moves::<V, N>(first, &choices[..count], &mut quantum);
            self.stacks.swap(0, 1);
            if is_satisfied {
                break;
            }
        }
        Ok(())
    }

    /// Expands the new nodes of the second stack, and returns whether a solution ends the search.
    #[inline(always)]
    fn push_moves<const V: usize, const N: usize>(
        &mut self,
        first: usize,
        choices: &[Choice],
        quantum: &mut Quantum,
    ) -> bool {
        let (encoding, stack) = (&self.encoding, &mut self.stacks[1]);
        let nodes = (first as u32..).zip(&stack.nodes.as_chunks::<N>().0[first..]);
        let (moves, lanes) = (
            &mut stack.moves[stack.len..][..MOVES],
            &encoding.square_at[..MOST_LINES],
        );
        let (mut added, mut solutions, mut is_satisfied) = (0, 0, false);
        for ((node, bits), choice) in nodes.zip(choices) {
            let mut open = squares_of::<V, N>(bits, choice.lane());
            debug_assert!(choice.is_solution() || open.count_ones() as usize == choice.count());
            let mut next_move = || {
                let square =
                    u32::from(lanes[choice.lane()][open.trailing_zeros() as usize % LINE_BITS]);
                open &= open.wrapping_sub(1);
                Move { node, square }
            };
            debug_assert!(
                added < MOVES - 2,
                "the remainder below only spares a bounds check"
            );
            // Writing three moves whether or not they exist spares nearly every branch.
            moves[added % (MOVES - 2)..][..3].copy_from_slice(&[
                next_move(),
                next_move(),
                next_move(),
            ]);
            if choice.count() > 3 {
                if choice.is_solution() {
                    let queen_in = |lane: usize| {
                        lanes[lane][squares_of::<V, N>(bits, lane).trailing_zeros() as usize]
                    };
                    let mut queens = encoding
                        .row_lanes
                        .iter()
                        .map(|&lane| encoding.squares[usize::from(queen_in(lane))]);
                    is_satisfied |= (quantum.on_solution)(&mut queens);
                    solutions += 1;
                    continue;
                }
                moves[added + 3..added + choice.count()].fill_with(next_move);
            }
            added += choice.count();
        }
        stack.len += added;
        quantum.stats.expanded += choices.len() as u64 - solutions;
        quantum.stats.generated += added as u64;
        is_satisfied
    }
}
