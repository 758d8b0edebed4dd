//! Reading a pattern's rows: one at a time, or a slice at a time.

use std::iter::FusedIterator;

use crate::Construction;

/// Rows computed at once where a caller wants them one by one.
pub(crate) const BATCH: usize = 256;

/// A pattern of one queen a row. Callers stay within its rows.
pub(crate) trait Pattern {
    fn column(&self, row: u64) -> u64;

    /// Writes the columns of the rows from `first_row` on, each plus `shift`. The sum wraps, so a
    /// shift can also subtract.
    fn fill(&self, first_row: u64, shift: u64, out: &mut [u64]);
}

/// The columns of a [`Construction`] from its top row down, computed as they are needed.
#[derive(Clone, Debug)]
pub struct Columns<'a> {
    construction: &'a Construction,
    row: u64,
    /// The columns of `batch_start` and the rows after it.
    batch: [u64; BATCH],
    batch_start: u64,
}

impl<'a> Columns<'a> {
    pub(crate) fn new(construction: &'a Construction) -> Self {
        let mut batch = [0; BATCH];
        construction.fill(0, &mut batch);
        Self {
            construction,
            row: 0,
            batch,
            batch_start: 0,
        }
    }
}

impl Iterator for Columns<'_> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        if self.row >= self.construction.n() {
            return None;
        }
        if self.row - self.batch_start >= BATCH as u64 {
            self.construction.fill(self.row, &mut self.batch);
            self.batch_start = self.row;
        }
        let column = self.batch[(self.row - self.batch_start) as usize];
        self.row += 1;
        Some(column)
    }

    fn nth(&mut self, skipped: usize) -> Option<u64> {
        self.row = self.row.saturating_add(skipped as u64);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.construction.n().saturating_sub(self.row)).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}

impl FusedIterator for Columns<'_> {}
