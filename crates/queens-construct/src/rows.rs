//! Reading a pattern's rows: one at a time, or a slice at a time.

/// Rows computed at once where a caller wants them one by one.
pub(crate) const BATCH: usize = 256;

/// A pattern of one queen a row. Callers stay within its rows.
pub(crate) trait Pattern {
    fn column(&self, row: u64) -> u64;

    /// Writes the columns of the rows from `first_row` on, each plus `shift`. The sum wraps, so a
    /// shift can also subtract.
    fn fill(&self, first_row: u64, shift: u64, out: &mut [u64]);
}
