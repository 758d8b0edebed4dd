//! Which rows the search may fill, and which squares it may use.

use std::ops::Range;

use queens_core::memory::{self, OutOfMemory};
use queens_core::{PartialBoard, Square};

pub(super) trait Rules: Sync {
    /// How many rows have no given queen.
    fn open_rows(&self) -> u32;
    /// Those rows, from the top.
    fn open_row(&self, index: u32) -> u32;
    /// A bit for each of up to 64 `rows` that is one of those.
    fn open_mask(&self, rows: Range<u32>) -> u64;
    /// Whether a square that no line rules out may be used.
    fn allows(&self, square: Square) -> bool;
}

/// An empty board of this size. These rules compile away.
pub(super) struct Blank(pub(super) u32);

impl Rules for Blank {
    #[inline]
    fn open_rows(&self) -> u32 {
        self.0
    }

    #[inline]
    fn open_row(&self, index: u32) -> u32 {
        index
    }

    #[inline]
    fn open_mask(&self, rows: Range<u32>) -> u64 {
        u64::MAX >> (64 - rows.len())
    }

    #[inline]
    fn allows(&self, _: Square) -> bool {
        true
    }
}

/// A partial board whose queens do not attack each other.
pub(super) struct Given<'a> {
    open_rows: Vec<u32>,
    blocked: &'a [Square],
}

impl<'a> Given<'a> {
    pub(super) fn new(board: &'a PartialBoard) -> Result<Self, OutOfMemory> {
        let open = u64::from(board.n()) - board.queens().len() as u64;
        // At worst the open rows are listed again as gaps, with as many columns.
        memory::ensure(3 * 4 * open + 5 * u64::from(board.n()))?;
        let mut given_rows = board.queens().iter().map(|queen| queen.row).peekable();
        let open_rows = (0..board.n())
            .filter(|row| given_rows.next_if_eq(row).is_none())
            .collect();
        Ok(Self {
            open_rows,
            blocked: board.blocked(),
        })
    }
}

impl Rules for Given<'_> {
    #[inline]
    fn open_rows(&self) -> u32 {
        self.open_rows.len() as u32
    }

    #[inline]
    fn open_row(&self, index: u32) -> u32 {
        self.open_rows[index as usize]
    }

    fn open_mask(&self, rows: Range<u32>) -> u64 {
        let first = self.open_rows.partition_point(|&open| open < rows.start);
        let open = self.open_rows[first..]
            .iter()
            .take_while(|&&open| open < rows.end);
        open.fold(0, |mask, open| mask | 1 << (open - rows.start))
    }

    #[inline]
    fn allows(&self, square: Square) -> bool {
        self.blocked.binary_search(&square).is_err()
    }
}
