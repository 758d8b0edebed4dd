//! Toroidal solutions: regular ones, and tiles nested within tiles (Abramson and Yung, Sections
//! 3 and 4).
//!
//! Write a row in mixed radix, with one digit for each level of tiling. Each level's solution
//! maps its digit of the row to the same digit of the column.

use std::fmt;
use std::sync::Arc;

use queens_core::Topology;

use crate::Error;
use crate::error::refuse;
use crate::factors::{gcd, mul_add_mod, prime_factors};
use crate::rows::{BATCH, Pattern};

/// Pólya's condition: the torus has a solution exactly when `n` has no factor 2 or 3. The empty
/// board is a solution too.
pub fn is_toroidal_size(n: u64) -> bool {
    !queens_core::Topology::Toroidal.fails_polya(n)
}

pub(crate) fn is_prime_to_six(n: u64) -> bool {
    n > 0 && is_toroidal_size(n)
}

/// Chandra's family of multipliers for [`Method::Regular`](crate::Method::Regular): 2, 4, … 2ᵏ,
/// where k = ⌊log₂ M⌋ − 1 and M is the least prime factor of `n`.
///
/// # Errors
/// If the torus has no solution.
pub fn chandra_multipliers(n: u64) -> Result<Vec<u64>, Error> {
    if !is_toroidal_size(n) {
        let topology = Topology::Toroidal;
        return Err(Error::NoSolution { n, topology });
    }
    let past_last = prime_factors(n).first().map_or(0, |least| least.ilog2());
    Ok((1..past_last).map(|power| 1 << power).collect())
}

/// The solution at one level of tiling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    /// `column = (multiplier * row + offset) % size`, with both parameters below `size`.
    Regular {
        size: u64,
        multiplier: u64,
        offset: u64,
    },
    /// A board that is given square by square.
    Table(Arc<[u32]>),
}

impl Level {
    pub(crate) fn knight_walk(size: u64) -> Self {
        Self::Regular {
            size,
            multiplier: 2 % size,
            offset: 0,
        }
    }

    pub(crate) fn regular(size: u64, multiplier: u64, offset: u64) -> Result<Self, Error> {
        let a = multiplier % size;
        let tests = [
            ("A", a, "column"),
            ("A - 1", a + size - 1, "diagonal"),
            ("A + 1", a + 1, "diagonal"),
        ];
        for (name, value, line) in tests {
            let common = gcd(value, size);
            if common > 1 {
                refuse!(
                    "with the multiplier A = {multiplier}, {name} and {size} are both divisible \
                     by {common}, so two queens would share a {line}"
                );
            }
        }
        Ok(Self::Regular {
            size,
            multiplier: a,
            offset: offset % size,
        })
    }

    #[inline]
    pub(crate) fn size(&self) -> u64 {
        match self {
            Self::Regular { size, .. } => *size,
            Self::Table(columns) => columns.len() as u64,
        }
    }
}

impl Pattern for Level {
    #[inline]
    fn column(&self, row: u64) -> u64 {
        match *self {
            // Each tile starts here, so this case must not divide.
            Self::Regular { offset, .. } if row == 0 => offset,
            Self::Regular {
                size,
                multiplier,
                offset,
            } => mul_add_mod(multiplier, row, offset, size),
            Self::Table(ref columns) => columns[row as usize].into(),
        }
    }

    #[inline]
    fn fill(&self, first_row: u64, shift: u64, out: &mut [u64]) {
        match *self {
            Self::Regular {
                size, multiplier, ..
            } => {
                let mut column = self.column(first_row);
                let wrap_from = size - multiplier;
                for entry in out {
                    *entry = column.wrapping_add(shift);
                    column = column.checked_sub(wrap_from).unwrap_or(column + multiplier);
                }
            }
            Self::Table(ref columns) => {
                for (entry, &column) in out.iter_mut().zip(&columns[first_row as usize..]) {
                    *entry = u64::from(column).wrapping_add(shift);
                }
            }
        }
    }
}

/// Levels from the outermost in. With none, it is the board of one square.
impl Pattern for [Level] {
    fn column(&self, row: u64) -> u64 {
        let (mut row, mut column, mut place) = (row, 0, 1);
        for level in self.iter().rev() {
            column += place * level.column(row % level.size());
            row /= level.size();
            place *= level.size();
        }
        column
    }

    fn fill(&self, first_row: u64, shift: u64, mut out: &mut [u64]) {
        let (outer, inner) = match self {
            [] => return out.fill(shift),
            [only] => return only.fill(first_row, shift, out),
            [outer @ .., inner] => (outer, inner),
        };
        let size = inner.size();
        let (mut tile_row, mut row) = (first_row / size, first_row % size);
        let mut tile_columns = [0; BATCH];
        while !out.is_empty() {
            let tiles = (row + out.len() as u64).div_ceil(size).min(BATCH as u64);
            let tile_columns = &mut tile_columns[..tiles as usize];
            outer.fill(tile_row, 0, tile_columns);
            tile_row += tiles;
            for tile_column in tile_columns {
                let rows = (size - row).min(out.len() as u64) as usize;
                let (tile, rest) = out.split_at_mut(rows);
                inner.fill(row, (*tile_column * size).wrapping_add(shift), tile);
                (out, row) = (rest, 0);
            }
        }
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.size();
        match self {
            _ if *self == Self::knight_walk(size) => write!(f, "knight walk of {size}"),
            Self::Regular {
                multiplier, offset, ..
            } => write!(f, "regular solution ({multiplier}i + {offset}) mod {size}"),
            Self::Table(_) => write!(f, "listed board of {size}"),
        }
    }
}
