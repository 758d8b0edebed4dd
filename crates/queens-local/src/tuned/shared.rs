//! The queens and their lines, lent to threads that each keep to their own words.
//!
//! The words are atomic only so that they can be shared. Every access is a plain load or store.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use queens_core::{Square, memory};

/// The rows, and the columns, of a tile.
pub(super) const SIDE: usize = 2048;

/// The tables of a [`State`](super::state::State). The diagonals' words are little-endian.
#[derive(Clone, Copy)]
pub(super) struct Shared<'a> {
    pub(super) columns: &'a [AtomicU32],
    pub(super) runs: &'a [AtomicU64],
    pub(super) falling: &'a [AtomicU64],
    pub(super) rising: &'a [AtomicU64],
    pub(super) padded: usize,
}

impl<'a> Shared<'a> {
    /// Whether both diagonals through `square` are free.
    #[inline(always)]
    pub(super) fn is_safe(self, square: Square) -> bool {
        let [falling, rising] = self.bits(square);
        (falling.0.load(Relaxed) & falling.1) | (rising.0.load(Relaxed) & rising.1) == 0
    }

    /// If `wanted`, takes the diagonals through a safe square, or frees a queen's, without a
    /// branch. Either way the row's column is overwritten.
    #[inline(always)]
    pub(super) fn toggle_if(self, wanted: bool, square: Square) {
        for (word, bit) in self.bits(square) {
            word.store(word.load(Relaxed) ^ (bit * u64::from(wanted)), Relaxed);
        }
        self.columns[square.row as usize].store(square.column, Relaxed);
    }

    /// Starts fetching the diagonals through `square`.
    #[inline(always)]
    pub(super) fn prefetch(self, square: Square) {
        let (falling, rising) = diagonals(self.padded, square);
        memory::prefetch(self.falling, falling / 64);
        memory::prefetch(self.rising, rising / 64);
    }

    /// The word and the bit of each diagonal through `square`.
    #[inline(always)]
    fn bits(self, square: Square) -> [(&'a AtomicU64, u64); 2] {
        let (falling, rising) = diagonals(self.padded, square);
        let bit =
            |words: &'a [AtomicU64], bit: usize| (&words[bit / 64], (1_u64 << (bit % 64)).to_le());
        [bit(self.falling, falling), bit(self.rising, rising)]
    }

    /// The runs of a window.
    #[inline(always)]
    pub(super) fn runs_of(self, window: u32) -> &'a [AtomicU64] {
        &self.runs[window as usize * (SIDE / 64)..][..SIDE / 64]
    }

    /// The falling and the rising diagonals through a tile.
    #[inline(always)]
    pub(super) fn diagonals_of(self, band: u32, window: u32) -> [&'a [AtomicU64]; 2] {
        let [row, column] = [band, window].map(|number| number as usize * SIDE);
        let from = |words: &'a [AtomicU64], first: usize| &words[first / 64..][..2 * SIDE / 64];
        [
            from(self.falling, self.padded + column - row - SIDE),
            from(self.rising, row + column),
        ]
    }

    /// Withdraws the free columns of a window, and adds them to `columns`.
    pub(super) fn take_free_columns(self, window: u32, columns: &mut Vec<u32>) {
        for (run, free) in (0..).zip(self.runs_of(window)) {
            push_bits(columns, window * SIDE as u32 + 64 * run, free.load(Relaxed));
            free.store(0, Relaxed);
        }
    }
}

/// The bits of the falling and the rising diagonal through a square.
#[inline(always)]
pub(super) fn diagonals(padded: usize, Square { row, column }: Square) -> (usize, usize) {
    let (row, column) = (row as usize, column as usize);
    (padded - 1 - row + column, row + column)
}

/// Adds the number of each set bit, where the lowest has the number `first`.
pub(super) fn push_bits(numbers: &mut Vec<u32>, first: u32, mut bits: u64) {
    while bits != 0 {
        numbers.push(first + bits.trailing_zeros());
        bits &= bits - 1;
    }
}
