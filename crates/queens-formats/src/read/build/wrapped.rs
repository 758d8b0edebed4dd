//! A list with columns past its length, which may go on in the next lines.

use queens_core::memory;

use super::columns::check_likeness;
use super::draft::Draft;
use crate::read::row::{CellSummary, is_permutation};
use crate::read::{Result, Row, refuse, store};

#[derive(Debug)]
pub(super) struct Wrapped {
    list: Row,
    summary: CellSummary,
    /// The caller has said that the lines belong together.
    pub(super) is_certain: bool,
    /// The first line's length and largest number, once a second line has come.
    first: Option<(usize, u32)>,
}

impl Wrapped {
    pub(super) fn new(list: Row, is_certain: bool) -> Self {
        Self {
            summary: CellSummary::of(&list),
            list,
            is_certain,
            first: None,
        }
    }

    pub(super) fn push(&mut self, row: &Row) -> Result {
        if self.first.is_none() {
            self.list.unpad();
            self.first = Some((self.list.len(), self.summary.largest));
        }
        self.summary.add(row.unpadded());
        Ok(store::extend(&mut self.list.cells, row.unpadded())?)
    }

    pub(super) fn is_complete(&self) -> bool {
        self.list.len() >= self.summary.extent()
    }

    /// Lines are joined unasked only if together they use each column once.
    pub(super) fn finish(mut self) -> Result<Draft> {
        // For the test that each column is used once.
        memory::ensure(self.list.len() as u64)?;
        if let Some((n, largest)) = self.first.filter(|_| !self.is_certain)
            && !is_permutation(&self.list)
        {
            let line = self.list.line;
            if self.summary.extent() > 2 * self.list.len() {
                check_likeness(line, largest, n)?;
            }
            refuse!(line => "column {largest} is off the {n} × {n} board"; ReadAsNumbers);
        }
        store::settle(&mut self.list.cells);
        Ok(Draft::list(self.list))
    }
}
