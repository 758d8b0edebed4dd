//! Linear-time verification: one bit for each line, set by the first queen on it.
//!
//! Each direction is checked in a pass of its own, which keeps a single table in the cache and
//! lets the passes of a large board run side by side. Nothing here is shared with any solver.

use std::num::NonZeroUsize;
use std::thread;

use crate::{Board, Line, Square, Topology, memory};

/// Below this size the tables fit the cache, and a thread costs more than it saves.
const LARGE_BOARD: u32 = 1 << 20;
/// How many queens ahead a large board's bits are fetched.
const LOOKAHEAD: usize = 128;

/// Two queens that attack each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the queens at {first} and {second} share a {line}")]
#[non_exhaustive]
pub struct Attack {
    /// The queen that comes first in reading order.
    pub first: Square,
    /// The other queen.
    pub second: Square,
    /// The line that they share.
    pub line: Line,
}

impl Board {
    /// Checks that no two queens attack each other, in linear time and two bits a queen.
    ///
    /// # Errors
    /// The attack on the topmost queen that an earlier one attacks.
    pub fn verify(&self, topology: Topology) -> Result<(), Attack> {
        self.verify_with_threads(topology, NonZeroUsize::MIN)
    }

    /// [`Board::verify`] on up to three threads, with the same result.
    ///
    /// # Errors
    /// As for [`Board::verify`].
    pub fn verify_with_threads(
        &self,
        topology: Topology,
        threads: NonZeroUsize,
    ) -> Result<(), Attack> {
        let pass = |line| self.attack_along(line, topology);
        if threads.get() == 1 || self.n() < LARGE_BOARD {
            return earliest([Line::Column, Line::Falling, Line::Rising].map(pass));
        }
        thread::scope(|scope| {
            let [falling, rising] = [Line::Falling, Line::Rising].map(|line| {
                (
                    line,
                    thread::Builder::new().spawn_scoped(scope, move || pass(line)),
                )
            });
            let column = pass(Line::Column);
            let [falling, rising] = [falling, rising].map(|(line, spawned)| {
                // A pass that got no thread runs here.
                let finished = spawned.ok().and_then(|handle| handle.join().ok());
                finished.unwrap_or_else(|| pass(line))
            });
            earliest([column, falling, rising])
        })
    }

    fn attack_along(&self, line: Line, topology: Topology) -> Option<Attack> {
        use {Line::*, Topology::*};
        let (n, columns) = (self.n(), self.columns());
        let lines = line.count(n, topology);
        // Constant arguments give each case a loop of its own, free of branches.
        let row = match (line, topology) {
            (Falling, Planar) => first_repeat(columns, lines, |q| Falling.index(q, n, Planar)),
            (Rising, Planar) => first_repeat(columns, lines, |q| Rising.index(q, n, Planar)),
            (Column, _) => first_repeat(columns, lines, |q| Column.index(q, n, Planar)),
            _ => first_repeat(columns, lines, |q| line.index(q, n, topology)),
        }?;
        let second = Square::new(row as u32, columns[row]);
        attack_on(second, self.queens(), line, n, topology)
    }
}

/// The first row whose queen stands on a line that an earlier queen holds.
fn first_repeat(columns: &[u32], lines: u64, line_of: impl Fn(Square) -> u64) -> Option<usize> {
    let mut seen = SeenLines::new(lines);
    memory::prefer_huge_pages(&mut seen.0);
    let line_in = |row: usize| line_of(Square::new(row as u32, columns[row]));
    let fetched_rows = columns.len().saturating_sub(LOOKAHEAD);
    (0..fetched_rows)
        .find(|&row| {
            memory::prefetch(&seen.0, (line_in(row + LOOKAHEAD) / 64) as usize);
            seen.repeats(line_in(row))
        })
        .or_else(|| (fetched_rows..columns.len()).find(|&row| seen.repeats(line_in(row))))
}

/// Checks any set of distinct queens, given in reading order.
pub(crate) fn verify_queens(queens: &[Square], n: u32, topology: Topology) -> Result<(), Attack> {
    earliest(Line::ALL.map(|line| {
        let mut seen = SeenLines::new(line.count(n, topology));
        let mut in_order = queens.iter().copied();
        let second = in_order.find(|&queen| seen.repeats(line.index(queen, n, topology)))?;
        attack_on(second, queens.iter().copied(), line, n, topology)
    }))
}

fn attack_on(
    second: Square,
    mut queens: impl Iterator<Item = Square>,
    line: Line,
    n: u32,
    topology: Topology,
) -> Option<Attack> {
    let shared = line.index(second, n, topology);
    let first = queens.find(|&queen| line.index(queen, n, topology) == shared)?;
    Some(Attack {
        first,
        second,
        line,
    })
}

fn earliest(attacks: impl IntoIterator<Item = Option<Attack>>) -> Result<(), Attack> {
    let found = attacks.into_iter().flatten();
    found.min_by_key(|attack| attack.second).map_or(Ok(()), Err)
}

struct SeenLines(Vec<u64>);

impl SeenLines {
    fn new(lines: u64) -> Self {
        Self(vec![0; lines.div_ceil(64) as usize])
    }

    /// Marks the line, and says whether it was marked before.
    #[inline]
    fn repeats(&mut self, line: u64) -> bool {
        let word = &mut self.0[(line / 64) as usize];
        let before = *word;
        *word |= 1 << (line % 64);
        *word == before
    }
}
