//! The solutions of Yaglom and Yaglom (1964), from Appendix 3 of Abramson and Yung.
//!
//! An even board gets two runs of knight's moves that avoid the falling main diagonal. An odd
//! board is the even one below it, with one more queen at the end of that diagonal.

use std::fmt;

use crate::rows::Pattern;

/// Yaglom and Yaglom's board of a size other than 2 and 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Yaglom {
    pub(crate) n: u64,
}

impl Yaglom {
    /// The size of the even board.
    fn even(self) -> u64 {
        self.n & !1
    }

    fn is_knight_walk(self) -> bool {
        self.even() % 6 != 2
    }

    /// The column that the two runs of knight's moves give a row of the even board.
    #[inline]
    fn on_runs(self, row: u64) -> u64 {
        let (n, half) = (self.even(), self.n / 2);
        if !self.is_knight_walk() {
            row / 2 + (row & 1) * half
        } else if row < half {
            2 * row + 1
        } else {
            2 * row - n
        }
    }

    /// The (row, column) of each queen that stands off the runs.
    fn exceptions(self) -> impl Iterator<Item = (u64, u64)> {
        let (n, half) = (self.even(), self.n / 2);
        // The paper lists diagonals column by column. These are its six that break the sequence.
        let of_6m_plus_2 = (!self.is_knight_walk()).then(|| {
            [
                (n - 4, 0),
                (0, half - 2),
                (n - 2, half - 1),
                (1, half),
                (n - 1, half + 1),
                (3, n - 1),
            ]
        });
        let corner = (n < self.n).then_some((n, n));
        of_6m_plus_2.into_iter().flatten().chain(corner)
    }
}

impl Pattern for Yaglom {
    fn column(&self, row: u64) -> u64 {
        let exception = self.exceptions().find(|&(its_row, _)| its_row == row);
        exception.map_or_else(|| self.on_runs(row), |(_, column)| column)
    }

    fn fill(&self, first_row: u64, shift: u64, out: &mut [u64]) {
        for (index, entry) in out.iter_mut().enumerate() {
            *entry = self.on_runs(first_row + index as u64).wrapping_add(shift);
        }
        for (row, column) in self.exceptions() {
            if (first_row..first_row + out.len() as u64).contains(&row) {
                out[(row - first_row) as usize] = column.wrapping_add(shift);
            }
        }
    }
}

impl fmt::Display for Yaglom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (even, m) = (self.even(), self.even() / 6);
        let form = ["6m", "6m + 2", "6m + 4"][(even % 6 / 2) as usize];
        write!(f, "Yaglom's pattern of {even} = {form} with m = {m}")?;
        if even < self.n {
            f.write_str(", plus a queen in the bottom right corner")?;
        }
        Ok(())
    }
}
