//! A solution as a description: a pattern, and the corners that have been cut from it.

use std::fmt;

use queens_core::{Board, Topology, memory};

use crate::error::refuse;
use crate::rows::Pattern;
use crate::torus::{Level, is_toroidal_size};
use crate::yaglom::Yaglom;
use crate::{Error, MAX_N, Scheme};

/// A solution that is computed row by row. It displays as its parameters, on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Construction {
    n: u64,
    shape: Shape,
    /// The rows and columns removed from the top left of `shape`.
    cut: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Nested toroidal solutions, the outermost first.
    Torus(Vec<Level>),
    /// One of Abramson and Yung's four planar boards.
    Special(Level),
    Scheme(Scheme),
    Yaglom(Yaglom),
}

impl Construction {
    pub(crate) fn of(mut shape: Shape) -> Self {
        let n = match &mut shape {
            Shape::Torus(levels) => {
                // Levels of one square change nothing. Without them there are at most 25.
                levels.retain(|level| level.size() > 1);
                levels.iter().map(Level::size).product()
            }
            Shape::Special(board) => board.size(),
            Shape::Scheme(scheme) => scheme.n(),
            Shape::Yaglom(yaglom) => yaglom.n,
        };
        Self { n, shape, cut: 0 }
    }

    /// Takes any toroidal solution, regular or not, for use in [`Construction::compose`].
    ///
    /// # Errors
    /// If the board is empty or its queens attack each other on the torus.
    pub fn from_toroidal(board: &Board) -> Result<Self, Error> {
        if let Err(attack) = board.verify(Topology::Toroidal) {
            refuse!("the board is not a toroidal solution: {attack}");
        }
        if board.n() == 0 {
            refuse!("the board is empty");
        }
        let level = Level::Table(board.columns().into());
        Ok(Self::of(Shape::Torus(vec![level])))
    }

    /// Replaces each queen of `outer` with a copy of `inner`. Both must be toroidal, and so is the
    /// result (Abramson and Yung's Theorem 1).
    ///
    /// ```
    /// use queens_construct::{Construction, Method};
    /// use queens_core::Topology;
    ///
    /// let five = Construction::new(5, &Method::KnightWalk, Topology::Toroidal)?;
    /// let board = Construction::compose(&five, &five)?.to_board()?;
    /// assert!(board.n() == 25 && board.is_solution(Topology::Toroidal));
    /// # Ok::<(), queens_construct::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one is empty or not toroidal, or the product of their sizes is past [`MAX_N`].
    pub fn compose(outer: &Self, inner: &Self) -> Result<Self, Error> {
        let levels = [outer.levels()?, inner.levels()?].concat();
        let n = u128::from(outer.n) * u128::from(inner.n);
        if n > MAX_N.into() {
            return Err(Error::TooLarge { n, limit: MAX_N });
        }
        Ok(Self::of(Shape::Torus(levels)))
    }

    fn levels(&self) -> Result<Vec<Level>, Error> {
        match &self.shape {
            _ if self.n == 0 || !self.is_toroidal() => {
                refuse!("only toroidal solutions with queens can be composed, unlike {self}")
            }
            Shape::Torus(levels) => Ok(levels.clone()),
            // What is left is Yaglom's board of an odd size: the knight walk, moved up and left.
            _ => Ok(vec![Level::regular(self.n, 2, 1)?]),
        }
    }

    /// Removes the top row and the left column, which leaves a planar solution of size n − 1.
    ///
    /// # Errors
    /// If no queen stands in the top left corner.
    pub fn without_corner(mut self) -> Result<Self, Error> {
        if self.column(0) != Some(0) {
            refuse!("there is no queen to remove in the top left corner of {self}");
        }
        self.n -= 1;
        self.cut += 1;
        Ok(self)
    }

    /// The number of rows, columns and queens.
    #[inline]
    pub fn n(&self) -> u64 {
        self.n
    }

    /// Whether the construction guarantees a solution on the torus too.
    pub fn is_toroidal(&self) -> bool {
        let wraps = matches!(self.shape, Shape::Torus(_) | Shape::Yaglom(_));
        self.n == 0 || wraps && self.cut == 0 && is_toroidal_size(self.n)
    }

    /// The column of the queen in `row`, both from 0, in constant time. `None` is off the board.
    pub fn column(&self, row: u64) -> Option<u64> {
        let row = (row < self.n).then(|| row + self.cut)?;
        let column = match &self.shape {
            Shape::Torus(levels) => levels.column(row),
            Shape::Special(board) => board.column(row),
            Shape::Scheme(scheme) => scheme.column(row),
            Shape::Yaglom(yaglom) => yaglom.column(row),
        };
        Some(column - self.cut)
    }

    /// Writes the columns of the rows from `first_row` on, until `out` is full or the board ends,
    /// and returns how many. This is the fastest way to stream: no row needs a division.
    pub fn fill(&self, first_row: u64, out: &mut [u64]) -> usize {
        let rows = self.n.saturating_sub(first_row).min(out.len() as u64) as usize;
        if rows > 0 {
            let (row, shift) = (first_row + self.cut, self.cut.wrapping_neg());
            let out = &mut out[..rows];
            match &self.shape {
                Shape::Torus(levels) => levels.as_slice().fill(row, shift, out),
                Shape::Special(board) => board.fill(row, shift, out),
                Shape::Scheme(scheme) => scheme.fill(row, shift, out),
                Shape::Yaglom(yaglom) => yaglom.fill(row, shift, out),
            }
        }
        rows
    }

    /// Writes the whole solution out, in 4 bytes a queen.
    ///
    /// # Errors
    /// If it has more rows than a [`Board`] can, or does not fit in memory.
    pub fn to_board(&self) -> Result<Board, Error> {
        let (n, limit) = (self.n.into(), u32::MAX.into());
        if self.n > limit {
            return Err(Error::TooLarge { n, limit });
        }
        let mut columns = memory::zeroed(self.n)?;
        for (entry, column) in columns.iter_mut().zip(self.columns()) {
            *entry = column as u32;
        }
        Ok(Board::new(columns).expect("constructions stay on the board"))
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "n = {}: ", self.n)?;
        match &self.shape {
            Shape::Torus(levels) => match levels.as_slice() {
                [] => f.write_str("one queen"),
                [only] => write!(f, "{only}"),
                _ => {
                    let names: Vec<String> = levels.iter().map(Level::to_string).collect();
                    write!(f, "decomposition, outermost first: {}", names.join(" × "))
                }
            },
            Shape::Special(board) => write!(f, "special board of {}", board.size()),
            Shape::Scheme(scheme) => write!(f, "{scheme}"),
            Shape::Yaglom(yaglom) => write!(f, "{yaglom}"),
        }?;
        match self.cut {
            0 => Ok(()),
            1 => f.write_str(", with the top left corner removed"),
            cut => write!(f, ", with the top left corner removed {cut} times"),
        }
    }
}
