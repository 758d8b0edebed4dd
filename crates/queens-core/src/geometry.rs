//! Squares, and the lines along which queens attack.

use std::fmt;

/// A square, 0-based from the top left. It displays 1-based, as people count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Square {
    /// Counted from the top.
    pub row: u32,
    /// Counted from the left.
    pub column: u32,
}

impl Square {
    /// The square at `row` and `column`.
    pub const fn new(row: u32, column: u32) -> Self {
        Self { row, column }
    }
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (row, column) = (u64::from(self.row) + 1, u64::from(self.column) + 1);
        write!(f, "row {row}, column {column}")
    }
}

/// Whether diagonals stop at the board's edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Topology {
    /// The ordinary board.
    #[default]
    Planar,
    /// Diagonals wrap around to the opposite edge.
    Toroidal,
}

impl Topology {
    /// Whether Pólya's (1918) condition rules out every solution of size `n`: on the torus, a board
    /// that is not empty has one only if `n` has no factor 2 or 3.
    pub const fn fails_polya(self, n: u64) -> bool {
        matches!(self, Self::Toroidal) && n > 0 && (n.is_multiple_of(2) || n.is_multiple_of(3))
    }
}

/// One of the four directions in which a queen attacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// Left to right.
    Row,
    /// Top to bottom.
    Column,
    /// Top left to bottom right: `row - column` is constant.
    Falling,
    /// Bottom left to top right: `row + column` is constant.
    Rising,
}

impl Line {
    /// All four directions.
    pub const ALL: [Self; 4] = [Self::Row, Self::Column, Self::Falling, Self::Rising];

    /// How many lines of this direction an `n` × `n` board has.
    pub fn count(self, n: u32, topology: Topology) -> u64 {
        match (self, topology) {
            (Self::Falling | Self::Rising, Topology::Planar) => {
                (2 * u64::from(n)).saturating_sub(1)
            }
            _ => u64::from(n),
        }
    }

    /// Which line of this direction passes through `square`: a number below [`Line::count`].
    ///
    /// On the plane, a falling diagonal is numbered `row - column + n - 1` and a rising one
    /// `row + column`. The number means nothing for a square that is off the board.
    #[inline]
    pub fn index(self, square: Square, n: u32, topology: Topology) -> u64 {
        let (row, column, n) = (
            u64::from(square.row),
            u64::from(square.column),
            u64::from(n),
        );
        let planar = match self {
            Self::Row => return row,
            Self::Column => return column,
            Self::Falling => (row + n).wrapping_sub(column + 1),
            Self::Rising => row + column,
        };
        match topology {
            Topology::Toroidal if planar >= n => planar - n,
            _ => planar,
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Row => "row",
            Self::Column => "column",
            Self::Falling | Self::Rising => "diagonal",
        })
    }
}

/// One diagonal of the planar board, numbered as by [`Line::index`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Diagonal {
    /// The squares where `row - column + n - 1` has this value.
    Falling(u64),
    /// The squares where `row + column` has this value.
    Rising(u64),
}

impl Diagonal {
    /// The two diagonals through `square` on an `n` × `n` board.
    pub fn through(square: Square, n: u32) -> [Self; 2] {
        [
            Self::Falling(Line::Falling.index(square, n, Topology::Planar)),
            Self::Rising(Line::Rising.index(square, n, Topology::Planar)),
        ]
    }
}
