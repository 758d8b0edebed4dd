//! Queens that do not attack each other, with one bit for each column and diagonal.
//!
//! Both kinds of diagonal are numbered so that they rise with the column. The diagonals through a
//! run of neighbouring squares are then neighbouring bits, which one unaligned load fetches.

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Diagonal, Square};

/// The columns in a run: what is left of 64 bits after a shift of up to 7.
const RUN: u32 = 56;
/// The column of a row that has no queen.
pub(super) const EMPTY: u32 = u32::MAX;

pub(super) struct State {
    pub(super) columns: Vec<u32>,
    /// The columns of each run that the sweep may take.
    runs: Vec<u64>,
    /// Bit `n + column - row` is set if that diagonal is taken.
    falling: Vec<u8>,
    /// The same for bit `row + column`.
    rising: Vec<u8>,
}

/// A [`State`] as slices, which the compiler can keep in registers across the stores of a loop.
pub(super) struct StateSlices<'a> {
    columns: &'a mut [u32],
    runs: &'a mut [u64],
    falling: &'a mut [u8],
    rising: &'a mut [u8],
}

impl State {
    pub(super) fn new(n: u32) -> Result<Self, OutOfMemory> {
        let (queens, runs) = (u64::from(n), u64::from(n.div_ceil(RUN)));
        let diagonal_bytes = queens / 4 + 16;
        // The last term is for the gaps that the sweep leaves.
        memory::ensure(4 * queens + 8 * runs + 2 * diagonal_bytes + queens / 2)?;
        let mut runs: Vec<u64> = memory::zeroed(runs)?;
        for (run, first) in runs.iter_mut().zip((0..n).step_by(RUN as usize)) {
            *run = (1 << RUN.min(n - first)) - 1;
        }
        let (falling, rising) = (
            memory::zeroed(diagonal_bytes)?,
            memory::zeroed(diagonal_bytes)?,
        );
        Ok(Self {
            columns: memory::zeroed(queens)?,
            runs,
            falling,
            rising,
        })
    }

    #[inline(always)]
    pub(super) fn slices(&mut self) -> StateSlices<'_> {
        let rising = &mut self.rising[..self.falling.len()];
        StateSlices {
            columns: &mut self.columns,
            runs: &mut self.runs,
            falling: &mut self.falling,
            rising,
        }
    }

    pub(super) fn runs(&self) -> u32 {
        self.runs.len() as u32
    }

    /// Puts a given queen on a safe square, and withdraws its column for good.
    pub(super) fn fix(&mut self, queen: Square) {
        debug_assert!(self.slices().is_safe(queen));
        self.slices().toggle_if(true, queen);
        self.runs[(queen.column / RUN) as usize] &= !(1 << (queen.column % RUN));
    }

    pub(super) fn exclude(&mut self, diagonal: Diagonal) {
        let (bits, index) = match diagonal {
            Diagonal::Falling(index) => (
                &mut self.falling,
                2 * self.columns.len() - 1 - index as usize,
            ),
            Diagonal::Rising(index) => (&mut self.rising, index as usize),
        };
        bits[index / 8] |= 1 << (index % 8);
    }

    /// Takes the queen off `row`, which must have one, and returns its column.
    #[inline]
    pub(super) fn lift(&mut self, row: u32) -> u32 {
        let column = self.columns[row as usize];
        debug_assert_ne!(column, EMPTY);
        self.slices().toggle_if(true, Square::new(row, column));
        self.columns[row as usize] = EMPTY;
        column
    }

    /// Offers `column` to the next sweep.
    pub(super) fn release(&mut self, column: u32) {
        self.runs[(column / RUN) as usize] |= 1 << (column % RUN);
    }

    /// Withdraws the `count` free columns, and lists them in the order of `runs`.
    pub(super) fn take_free_columns(
        &mut self,
        runs: impl Iterator<Item = u32>,
        count: usize,
    ) -> Vec<u32> {
        let mut columns = Vec::with_capacity(count);
        runs.for_each(|run| {
            let mut free = std::mem::take(&mut self.runs[run as usize]);
            while free != 0 {
                columns.push(run * RUN + free.trailing_zeros());
                free &= free - 1;
            }
        });
        debug_assert_eq!(columns.len(), count, "each empty row has a free column");
        columns
    }

    /// Starts fetching every line that crosses `rows` rows from `first_row` and `runs` runs from `first_run`.
    #[inline]
    pub(super) fn prefetch_tile(&mut self, first_row: u32, rows: u32, first_run: u32, runs: u32) {
        const FETCHED_BYTES: usize = 64;
        let (falling, rising) = self
            .slices()
            .diagonals(Square::new(first_row, first_run * RUN));
        for offset in (0..(rows + runs * RUN) as usize / 8 + FETCHED_BYTES).step_by(FETCHED_BYTES) {
            memory::prefetch(
                &self.falling,
                falling.saturating_sub(rows as usize) / 8 + offset,
            );
            memory::prefetch(&self.rising, rising / 8 + offset);
        }
        for offset in (0..=runs as usize).step_by(FETCHED_BYTES / 8) {
            memory::prefetch(&self.runs, first_run as usize + offset);
        }
    }
}

impl StateSlices<'_> {
    #[inline(always)]
    fn diagonals(&self, Square { row, column }: Square) -> (usize, usize) {
        (
            self.columns.len() - row as usize + column as usize,
            row as usize + column as usize,
        )
    }

    /// Whether both diagonals through `square` are free.
    #[inline(always)]
    pub(super) fn is_safe(&self, square: Square) -> bool {
        let (falling, rising) = self.diagonals(square);
        (self.falling[falling / 8] >> (falling % 8) | self.rising[rising / 8] >> (rising % 8)) & 1
            == 0
    }

    /// If `wanted`, takes the diagonals through a safe square, or frees a queen's, without a
    /// branch. Either way the row's column is overwritten.
    #[inline(always)]
    pub(super) fn toggle_if(&mut self, wanted: bool, square: Square) {
        let (falling, rising) = self.diagonals(square);
        self.falling[falling / 8] ^= u8::from(wanted) << (falling % 8);
        self.rising[rising / 8] ^= u8::from(wanted) << (rising % 8);
        self.columns[square.row as usize] = square.column;
    }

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
        let (falling, rising) = self.diagonals(Square::new(row, run * RUN));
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

    /// Starts fetching the diagonals through `square`.
    #[inline(always)]
    pub(super) fn prefetch(&self, square: Square) {
        let (falling, rising) = self.diagonals(square);
        memory::prefetch(self.falling, falling / 8);
        memory::prefetch(self.rising, rising / 8);
    }
}

/// The eight bytes that start with the one holding `bit`.
#[inline(always)]
fn word_at(bytes: &mut [u8], bit: usize) -> &mut [u8; 8] {
    (&mut bytes[bit / 8..bit / 8 + 8])
        .try_into()
        .expect("the range is eight bytes long")
}
