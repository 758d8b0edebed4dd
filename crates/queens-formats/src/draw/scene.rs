//! What stands on each square of a small board, and which queens attack each other.

use queens_core::{Line, PartialBoard, Square, Topology};

use crate::source::Content;
use crate::{Source, WriteError, WriteOptions};

#[derive(Clone, Copy, Debug)]
pub(super) struct Queen {
    pub(super) square: Square,
    pub(super) is_given: bool,
    /// It attacks another queen, or stands on a forbidden square.
    pub(super) is_wrong: bool,
}

/// Two queens that are neighbours on a line, the upper or the left one first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clash {
    pub(super) first: Square,
    pub(super) second: Square,
    pub(super) line: Line,
}

#[derive(Debug)]
pub(super) struct Scene {
    pub(super) n: u32,
    /// In reading order, as are the blocked squares.
    pub(super) queens: Vec<Queen>,
    pub(super) blocked: Vec<Square>,
    pub(super) clashes: Vec<Clash>,
}

impl Scene {
    /// The caller has checked that the board is small.
    pub(super) fn new(source: Source<'_>, options: &WriteOptions<'_>) -> Result<Self, WriteError> {
        let n = source.n() as u32;
        let (squares, own) = match source.0 {
            Content::Partial(partial) => (partial.queens().to_vec(), Some(partial)),
            Content::Full(columns) => {
                let mut run = vec![0; n as usize];
                columns.fill(0, &mut run)?;
                let square = |(row, column): (u32, u64)| Square::new(row, column as u32);
                ((0..).zip(run).map(square).collect(), None)
            }
        };
        let puzzle = options.puzzle.filter(|puzzle| puzzle.n() == n);
        let is_blocked = |&square: &Square| own.iter().chain(&puzzle).any(|b| !b.allows(square));
        // With no puzzle named, an unfinished board is its own puzzle.
        let is_unfinished = |board: &&PartialBoard| board.queens().len() < n as usize;
        let given = puzzle.or(own.filter(is_unfinished));
        let given = given.map_or(&[][..], PartialBoard::queens);

        let clashes = clashes(&squares, n, options.topology);
        let mut clashing: Vec<Square> = clashes.iter().flat_map(|c| [c.first, c.second]).collect();
        clashing.sort_unstable();
        let queen = |&square: &Square| Queen {
            square,
            is_given: given.binary_search(&square).is_ok(),
            is_wrong: clashing.binary_search(&square).is_ok() || is_blocked(&square),
        };
        let all = (0..n * n).map(|index| Square::new(index / n, index % n));
        Ok(Self {
            n,
            queens: squares.iter().map(queen).collect(),
            blocked: all.filter(is_blocked).collect(),
            clashes,
        })
    }

    pub(super) fn queen_on(&self, square: Square) -> Option<Queen> {
        let found = self.queens.binary_search_by_key(&square, |q| q.square);
        found.ok().map(|index| self.queens[index])
    }
}

fn clashes(queens: &[Square], n: u32, topology: Topology) -> Vec<Clash> {
    let mut clashes = Vec::new();
    for line in Line::ALL {
        let mut latest = vec![None; line.count(n, topology) as usize];
        for &second in queens {
            let before = latest[line.index(second, n, topology) as usize].replace(second);
            clashes.extend(before.map(|first| Clash {
                first,
                second,
                line,
            }));
        }
    }
    clashes.sort_by_key(|clash| (clash.second, clash.first));
    clashes
}
