//! The general scheme of Abramson and Yung (Section 5).
//!
//! Put the knight walk of B in each tile of the knight walk of A. Then shrink the top left tile
//! to the knight walk of C. That solves the plane for n = (A − 1)B + C.

use std::fmt;

use crate::error::refuse;
use crate::rows::Pattern;
use crate::torus::{Level, is_prime_to_six};
use crate::{Error, MAX_N};

/// The four boards of the paper's Fig. 3, for the sizes that no scheme reaches. Each has a queen
/// in the top left corner, so it serves the even size below it too.
pub(crate) const SPECIAL_BOARDS: [&[u32]; 4] = [
    &[0, 3, 5, 7, 1, 4, 2, 8, 6],
    &[0, 5, 14, 8, 11, 4, 12, 3, 6, 10, 2, 13, 1, 7, 9],
    &[
        0, 15, 5, 16, 9, 25, 22, 19, 26, 24, 14, 10, 13, 23, 3, 7, 4, 1, 11, 21, 18, 2, 17, 8, 20,
        12, 6,
    ],
    &[
        0, 17, 23, 29, 5, 8, 21, 30, 6, 20, 2, 25, 34, 32, 7, 27, 22, 13, 35, 37, 28, 12, 4, 18,
        33, 15, 9, 31, 38, 36, 1, 16, 11, 19, 10, 24, 3, 14, 26,
    ],
];

/// The parameters (A, B, C) of Abramson and Yung's general solution of size (A − 1)B + C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scheme {
    a: u64,
    b: u64,
    c: u64,
}

impl Scheme {
    /// An `a` × `a` grid of tiles of size `b`, whose top left tile has size `c` (Lemma 3).
    ///
    /// # Errors
    /// If a parameter is divisible by 2 or 3, `c` is above `b`, or the size is past [`MAX_N`].
    pub fn new(a: u64, b: u64, c: u64) -> Result<Self, Error> {
        for (name, value) in [("A", a), ("B", b), ("C", c)] {
            if !is_prime_to_six(value) {
                refuse!("{name} = {value} must not be divisible by 2 or 3");
            }
        }
        if c > b {
            refuse!("C = {c} must not be above B = {b}");
        }
        // An even board of the largest size is cut from the odd one above it.
        let n = (u128::from(a - 1) * u128::from(b) + u128::from(c)).max(b.into());
        if n > u128::from(MAX_N) + 1 {
            return Err(Error::TooLarge { n, limit: MAX_N });
        }
        Ok(Self { a, b, c })
    }

    /// Lemma 5's choice for `n`: A = 5, and the largest possible B with 4B < `n`. It exists for
    /// every odd multiple of 3 but 3, 9, 15, 27 and 39.
    pub fn for_size(n: u64) -> Option<Self> {
        let b = (1..=n.saturating_sub(1) / 4).rfind(|&b| is_prime_to_six(b))?;
        Self::new(5, b, n - 4 * b).ok()
    }

    /// The tiles along each side.
    pub fn a(self) -> u64 {
        self.a
    }

    /// The size of a whole tile.
    pub fn b(self) -> u64 {
        self.b
    }

    /// The size of the top left tile.
    pub fn c(self) -> u64 {
        self.c
    }

    /// The size of the board.
    pub fn n(self) -> u64 {
        (self.a - 1) * self.b + self.c
    }

    /// The same board as nested toroidal solutions, where it is one.
    pub(crate) fn as_levels(self) -> Option<Vec<Level>> {
        (self.a == 1 || self.b == self.c).then(|| [self.a, self.c].map(Level::knight_walk).into())
    }

    fn whole_tiles(self) -> [Level; 2] {
        [self.a, self.b].map(Level::knight_walk)
    }
}

impl Pattern for Scheme {
    fn column(&self, row: u64) -> u64 {
        let removed = self.b - self.c;
        if row < self.c {
            Level::knight_walk(self.c).column(row)
        } else {
            self.whole_tiles().column(row + removed) - removed
        }
    }

    fn fill(&self, first_row: u64, shift: u64, out: &mut [u64]) {
        let removed = self.b - self.c;
        let corner_rows = self.c.saturating_sub(first_row).min(out.len() as u64);
        let (corner, rest) = out.split_at_mut(corner_rows as usize);
        Level::knight_walk(self.c).fill(first_row, shift, corner);
        let row = first_row + corner_rows + removed;
        self.whole_tiles()
            .fill(row, shift.wrapping_sub(removed), rest);
    }
}

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { a, b, c } = self;
        let n = self.n();
        write!(f, "general scheme of {n} with A = {a}, B = {b}, C = {c}")
    }
}
