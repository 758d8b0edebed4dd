//! The colour split, which counts one [`Section`] of a planar board.
//!
//! Queens on white squares share no diagonal with queens on black ones. So for each way to deal
//! the rows and columns between the colours, the solutions are the white placements times the
//! black placements. A section fills a table of those numbers for each colour, and takes their dot
//! product. The idea is that of SergeyChere/colorsplit-nqueens and
//! peterallenwebb/pnqueens (2026).
//!
//! A colour's table is filled without visiting its placements one by one:
//!
//! 1. [`lists`] holds the placements of all but its last two queens, by the columns that they use,
//!    and a [`ladder`] says how each list is made from those of one queen fewer.
//! 2. [`slices`] turns a list on its side, so that a vector says which placements leave a square free.
//! 3. [`last_rows`] adds two queens by an AND and a population count, for every pair of rows and
//!    columns that the section wants.
//!
//! [`table`] and [`family`] run those steps, and [`spread`] first drops the entries that must be zero.

mod board;
mod family;
mod ladder;
#[allow(unsafe_code)]
mod last_rows;
#[allow(unsafe_code)]
mod lists;
mod scratch;
mod section;
mod slices;
mod spread;
mod table;
#[cfg(test)]
mod tests;
#[allow(unsafe_code)]
mod vector;

use queens_core::{Budget, memory};

use self::board::{BLACK, WHITE};
pub(crate) use self::board::{ColouredBoard, EVEN, LineSet, ODD, lines_of, sets_of};
use self::scratch::{Bounds, Scratch};
pub(crate) use self::section::{Choice, LANES, MOST_MEMBERS, Section};
use self::table::TablePlan;
use self::vector::Pack;
pub(crate) use self::vector::Vector;
use crate::CountError;

/// A bound on the memory of one thread: its tables, two rungs of lists, the seeds, and a little.
pub(crate) fn peak_bytes(n: u32) -> u64 {
    let widest = sets_of(n / 2, n / 4).count();
    let tables = (MOST_MEMBERS + 1) * MOST_MEMBERS * widest * size_of::<Pack>();
    (tables + 3 * Bounds::of(n).rung() * size_of::<u64>() + (8 << 20)) as u64
}

/// One thread's working memory.
#[derive(Debug)]
pub(crate) struct ColourSplit {
    scratch: Scratch,
    /// White's table for each set of even rows.
    white: Vec<Pack>,
    /// Black's table for one set of odd rows.
    black: Vec<Pack>,
}

impl ColourSplit {
    pub(crate) fn new(n: u32) -> Self {
        Self::with_bounds(Bounds::of(n))
    }

    fn with_bounds(bounds: Bounds) -> Self {
        Self {
            scratch: Scratch::new(bounds),
            white: Vec::new(),
            black: Vec::new(),
        }
    }

    /// The solutions in `section`, each times its weight.
    pub(crate) fn count<C: Vector>(
        &mut self,
        cpu: C,
        board: &ColouredBoard,
        mut section: Section,
        budget: &mut Budget,
    ) -> Result<u128, CountError> {
        if !spread::trim(board, &mut section) {
            return Ok(0);
        }
        let [mut white, mut black] =
            [WHITE, BLACK].map(|colour| TablePlan::new(board, &section, colour));

        let white_tables = fitted(&mut self.white, section.rows[EVEN].len() * white.entries());
        for (rows, table) in white_tables.chunks_mut(white.entries()).enumerate() {
            white.fill(cpu, rows, table, &mut self.scratch, budget)?;
        }

        let (black_table, mut sum) = (fitted(&mut self.black, black.entries()), 0);
        for rows in 0..section.rows[ODD].len() {
            black.fill(cpu, rows, black_table, &mut self.scratch, budget)?;
            sum += cpu.run(
                #[inline(always)]
                || dot_product(cpu, &section, rows, white_tables, black_table),
            );
        }
        Ok(sum)
    }
}

/// The first `len` packs of `table`, which never holds more than the largest request.
fn fitted(table: &mut Vec<Pack>, len: usize) -> &mut [Pack] {
    if table.len() < len {
        *table = Vec::new();
        memory::reserve_huge(table, len);
        table.resize(len, Pack::default());
    }
    &mut table[..len]
}

/// The weighted solutions in which white has the set `odd` of odd rows.
#[inline(always)]
fn dot_product<C: Vector>(
    cpu: C,
    section: &Section,
    odd: usize,
    white_tables: &[Pack],
    black_table: &[Pack],
) -> u128 {
    let ([even_rows, odd_rows], [lanes, columns]) = (&section.rows, &section.columns);
    let white_tables = white_tables.chunks(columns.len() * odd_rows.len());
    let mut sum = 0;
    for (even, (rows, white_table)) in even_rows.iter().zip(white_tables).enumerate() {
        // Entries are below 2^24, and the weights of all column sets add up to less than 2^16.
        let mut sums = [Pack::default(); 2];
        for (index, choice) in columns.iter().enumerate() {
            let white = &white_table[index * odd_rows.len() + odd];
            let black = &black_table[index * even_rows.len() + even];
            vector::add_products(cpu, white, black, choice.weight, &mut sums);
        }
        let sums = sums.iter().flat_map(|pack| pack.0);
        let weighted = sums
            .zip(lanes)
            .map(|(sum, lane)| u128::from(sum) * u128::from(lane.weight));
        sum += weighted.sum::<u128>() * u128::from(rows.weight.min(odd_rows[odd].weight));
    }
    sum
}
