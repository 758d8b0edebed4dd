//! A construction as an iterator.

use std::iter::FusedIterator;

use crate::Construction;
use crate::rows::BATCH;

/// The columns of a [`Construction`] from its top row down, computed as they are needed.
#[derive(Clone, Debug)]
pub struct Columns<'a> {
    construction: &'a Construction,
    row: u64,
    /// The columns of `batch_start` and the rows after it.
    batch: [u64; BATCH],
    batch_start: u64,
}

impl Construction {
    /// Each row's column from the top, lazily.
    pub fn columns(&self) -> Columns<'_> {
        let mut batch = [0; BATCH];
        self.fill(0, &mut batch);
        Columns {
            construction: self,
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
