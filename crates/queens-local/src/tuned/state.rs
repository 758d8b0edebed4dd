//! Queens that do not attack each other, with one bit for each column and diagonal.
//!
//! Both kinds of diagonal are numbered so that they rise with the column. The diagonals through a
//! run of neighbouring squares are then neighbouring bits, which one unaligned load fetches.

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Budget, Diagonal, Square, Stop};

use super::shared::{SIDE, Shared, diagonals, push_bits};

/// The columns in a run: what is left of 64 bits after a shift of up to 7.
const RUN: u32 = 56;
/// Up to this size a board fits the cache. A larger one is swept in tiles, whose runs are whole words.
const LARGEST_UNTILED: u32 = 4_200_000;
/// The column of a row that has no queen.
pub(super) const EMPTY: u32 = u32::MAX;

pub(super) struct State {
    pub(super) columns: Vec<u32>,
    /// The columns of each run that the sweep may take.
    runs: Vec<u64>,
    run_width: u32,
    /// Bit `padded - 1 + column - row` of its bytes is set if that diagonal is taken.
    falling: Vec<u64>,
    /// The same for bit `row + column`.
    rising: Vec<u64>,
    /// n, rounded up to whole tiles. The lines beyond n are never free or never used.
    padded: usize,
}

/// An untiled [`State`] as slices, which the compiler can keep in registers across a loop's stores.
pub(super) struct StateSlices<'a> {
    columns: &'a mut [u32],
    runs: &'a mut [u64],
    falling: &'a mut [u8],
    rising: &'a mut [u8],
    padded: usize,
}

impl State {
    pub(super) fn new(n: u32) -> Result<Self, OutOfMemory> {
        let (queens, padded) = (u64::from(n), u64::from(n).next_multiple_of(SIDE as u64));
        let run_width = if n > LARGEST_UNTILED { 64 } else { RUN };
        let (runs, diagonal_words) = (padded.div_ceil(run_width.into()), padded / 32 + 2);
        // The last term is for the gaps that the sweep leaves.
        memory::ensure(4 * queens + 8 * (runs + 2 * diagonal_words) + queens / 2)?;
        let mut runs: Vec<u64> = memory::zeroed(runs)?;
        for (run, first) in runs.iter_mut().zip((0..n).step_by(run_width as usize)) {
            *run = u64::MAX >> (64 - run_width.min(n - first));
        }
        let (falling, rising) = (
            memory::zeroed(diagonal_words)?,
            memory::zeroed(diagonal_words)?,
        );
        Ok(Self {
            columns: memory::zeroed(queens)?,
            runs,
            run_width,
            falling,
            rising,
            padded: padded as usize,
        })
    }

    #[inline(always)]
    pub(super) fn slices(&mut self) -> StateSlices<'_> {
        let rising = &mut self.rising[..self.falling.len()];
        StateSlices {
            columns: &mut self.columns,
            runs: &mut self.runs,
            falling: memory::as_bytes(&mut self.falling),
            rising: memory::as_bytes(rising),
            padded: self.padded,
        }
    }

    /// Has the system back the tables with memory.
    pub(super) fn touch(&self, threads: usize, budget: &mut Budget) -> Result<(), Stop> {
        memory::touch(&self.falling, threads, budget)?;
        memory::touch(&self.rising, threads, budget)?;
        memory::touch(&self.columns, threads, budget)
    }

    #[inline]
    pub(super) fn share(&mut self) -> Shared<'_> {
        Shared {
            columns: memory::as_atomics(&mut self.columns),
            runs: memory::as_atomics(&mut self.runs),
            falling: memory::as_atomics(&mut self.falling),
            rising: memory::as_atomics(&mut self.rising),
            padded: self.padded,
        }
    }

    /// How many runs of an untiled board have a column.
    pub(super) fn runs(&self) -> u32 {
        (self.columns.len() as u32).div_ceil(RUN)
    }

    pub(super) fn is_tiled(&self) -> bool {
        self.run_width != RUN
    }

    /// Puts a given queen on a safe square, and withdraws its column for good.
    pub(super) fn fix(&mut self, queen: Square) {
        debug_assert!(self.share().is_safe(queen));
        self.share().toggle_if(true, queen);
        self.runs[(queen.column / self.run_width) as usize] &=
            !(1 << (queen.column % self.run_width));
    }

    pub(super) fn exclude(&mut self, diagonal: Diagonal) {
        let slices = self.slices();
        let last_falling = slices.padded + slices.columns.len() - 2;
        let (bits, index) = match diagonal {
            Diagonal::Falling(index) => (slices.falling, last_falling - index as usize),
            Diagonal::Rising(index) => (slices.rising, index as usize),
        };
        bits[index / 8] |= 1 << (index % 8);
    }

    /// Takes the queen off `row`, which must have one, and returns its column.
    #[inline]
    pub(super) fn lift(&mut self, row: u32) -> u32 {
        let column = self.columns[row as usize];
        debug_assert_ne!(column, EMPTY);
        self.share().toggle_if(true, Square::new(row, column));
        self.columns[row as usize] = EMPTY;
        column
    }

    /// Offers `column` to the next sweep.
    pub(super) fn release(&mut self, column: u32) {
        self.runs[(column / self.run_width) as usize] |= 1 << (column % self.run_width);
    }

    /// Withdraws the `count` free columns of an untiled board.
    pub(super) fn take_free_columns(&mut self, count: usize) -> Vec<u32> {
        let mut columns = Vec::with_capacity(count);
        for (run, free) in (0..).zip(&mut self.runs) {
            push_bits(&mut columns, run * RUN, std::mem::take(free));
        }
        debug_assert_eq!(columns.len(), count, "each empty row has a free column");
        columns
    }
}

impl StateSlices<'_> {
    /// Puts `row`'s queen on the first safe square of `run` from bit `start` onwards, and says
    /// whether there was one and it was `allowed`. No branch and no address depends on what is
    /// read, so many of these can be in flight at once.
    #[inline(always)]
    pub(super) fn place_in_run(
        &mut self,
        row: u32,
        run: u32,
        start: u32,
        allowed: impl Fn(Square) -> bool,
    ) -> bool {
        let (falling, rising) = diagonals(self.padded, Square::new(row, run * RUN));
        let (falling_bytes, rising_bytes) =
            (word_at(self.falling, falling), word_at(self.rising, rising));
        let (falling_bits, rising_bits) = (
            u64::from_le_bytes(*falling_bytes),
            u64::from_le_bytes(*rising_bytes),
        );
        let free = &mut self.runs[run as usize];

        debug_assert!(
            *free >> RUN == 0,
            "a higher bit would be shifted out of the word"
        );
        let safe = *free & !(falling_bits >> (falling % 8) | rising_bits >> (rising % 8));
        // The extra bit is only there to spare the count a test for zero.
        let offset = ((safe.rotate_right(start) | 1 << 63).trailing_zeros() + start) % 64;
        let column = (run * RUN).wrapping_add(offset);
        let chosen = safe & u64::from(allowed(Square::new(row, column))) << offset;

        *free ^= chosen;
        *falling_bytes = (falling_bits | chosen << (falling % 8)).to_le_bytes();
        *rising_bytes = (rising_bits | chosen << (rising % 8)).to_le_bytes();
        self.columns[row as usize] = column;
        chosen != 0
    }
}

/// The eight bytes that start with the one holding `bit`.
#[inline(always)]
fn word_at(bytes: &mut [u8], bit: usize) -> &mut [u8; 8] {
    (&mut bytes[bit / 8..bit / 8 + 8])
        .try_into()
        .expect("the range is eight bytes long")
}
