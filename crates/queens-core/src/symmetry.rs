//! The eight symmetries of the square, and the one board that represents each class.

use crate::memory::{self, OutOfMemory};
use crate::{Board, BoardError, Line, Square, Topology};

/// The rows of two images that are compared first.
const FIRST_PIECE: usize = 32;
/// Each further piece has this many times the rows that have matched so far.
const GROWTH: u64 = 32;

/// A turn or reflection of the board. Each maps solutions to solutions, on the torus too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symmetry {
    /// No change.
    Identity,
    /// 90° clockwise.
    QuarterTurn,
    /// 180°.
    HalfTurn,
    /// 270° clockwise.
    ThreeQuarterTurn,
    /// Left and right change places.
    Mirror,
    /// Top and bottom change places.
    Flip,
    /// Reflection in the falling main diagonal.
    Transpose,
    /// Reflection in the rising main diagonal.
    AntiTranspose,
}

impl Symmetry {
    /// All eight, the identity first.
    pub const ALL: [Self; 8] = [
        Self::Identity,
        Self::QuarterTurn,
        Self::HalfTurn,
        Self::ThreeQuarterTurn,
        Self::Mirror,
        Self::Flip,
        Self::Transpose,
        Self::AntiTranspose,
    ];

    /// Where `square` lands on an `n` × `n` board. A square off the board stays off it.
    #[inline]
    pub fn apply(self, square: Square, n: u32) -> Square {
        let Square { row, column } = square;
        let opposite = |index: u32| n.wrapping_sub(1).wrapping_sub(index);
        let (row, column) = match self {
            Self::Identity => (row, column),
            Self::QuarterTurn => (column, opposite(row)),
            Self::HalfTurn => (opposite(row), opposite(column)),
            Self::ThreeQuarterTurn => (opposite(column), row),
            Self::Mirror => (row, opposite(column)),
            Self::Flip => (opposite(row), column),
            Self::Transpose => (column, row),
            Self::AntiTranspose => (opposite(column), opposite(row)),
        };
        Square::new(row, column)
    }

    /// The symmetry that undoes this one.
    pub const fn inverse(self) -> Self {
        match self {
            Self::QuarterTurn => Self::ThreeQuarterTurn,
            Self::ThreeQuarterTurn => Self::QuarterTurn,
            its_own => its_own,
        }
    }

    const fn makes_rows_of_columns(self) -> bool {
        !matches!(
            self,
            Self::Identity | Self::HalfTurn | Self::Mirror | Self::Flip
        )
    }
}

impl Board {
    /// The board's image under `symmetry`.
    ///
    /// ```
    /// use queens_core::{Board, Symmetry};
    ///
    /// let board = Board::new(vec![1, 3, 0, 2])?;
    /// assert_eq!(board.transformed(Symmetry::Mirror)?.columns(), [2, 0, 3, 1]);
    /// assert_eq!(board.transformed(Symmetry::QuarterTurn)?, board);
    /// # Ok::<(), queens_core::BoardError>(())
    /// ```
    ///
    /// # Errors
    /// If the symmetry turns columns into rows and two queens share a column, or if a second board
    /// does not fit in memory.
    pub fn transformed(&self, symmetry: Symmetry) -> Result<Self, BoardError> {
        if let Some(column) = self.column_in_the_way(symmetry) {
            return Err(BoardError::SharedColumn(column));
        }
        Ok(self.image_in(symmetry, memory::zeroed(self.n().into())?))
    }

    /// The lexicographically first of the board's images: the same for every board of its class.
    ///
    /// It takes its memory as `clone` does. For a board that may be huge, see [`Board::try_canonical`].
    pub fn canonical(&self) -> Self {
        self.image_in(self.canonical_symmetry(), vec![0; self.columns().len()])
    }

    /// [`Board::canonical`] for a board that may be huge.
    ///
    /// # Errors
    /// If a second board does not fit in memory.
    pub fn try_canonical(&self) -> Result<Self, OutOfMemory> {
        Ok(self.image_in(self.canonical_symmetry(), memory::zeroed(self.n().into())?))
    }

    /// A symmetry that gives the board's [`Board::canonical`] form.
    pub fn canonical_symmetry(&self) -> Symmetry {
        let earlier = |best, symmetry| {
            let is_earlier = self.is_image_earlier(symmetry, best);
            if is_earlier { symmetry } else { best }
        };
        Symmetry::ALL[1..]
            .iter()
            .copied()
            .fold(Symmetry::Identity, earlier)
    }

    /// Whether the board is its own [`Board::canonical`] form.
    pub fn is_canonical(&self) -> bool {
        let is_earlier = |&symmetry| self.is_image_earlier(symmetry, Symmetry::Identity);
        !Symmetry::ALL[1..].iter().any(is_earlier)
    }

    /// Whether the board has an image under `symmetry`, and it comes before the one under `other`.
    ///
    /// Images nearly always differ at once, so they are made in pieces that start small.
    #[doc(hidden)]
    pub fn is_image_earlier(&self, symmetry: Symmetry, other: Symmetry) -> bool {
        let mut first_pieces = [0; 2 * FIRST_PIECE];
        let mut later_pieces;
        let (mut room, mut row) = (&mut first_pieces[..], 0);
        loop {
            let len = (room.len() / 2).min((self.n() - row) as usize);
            let (ours, theirs) = room[..2 * len].split_at_mut(len);
            self.write_image(symmetry, row, ours);
            self.write_image(other, row, theirs);
            row += len as u32;
            if ours != theirs || row == self.n() {
                return ours < theirs && self.column_in_the_way(symmetry).is_none();
            }
            let rows = (GROWTH * u64::from(row)).min((self.n() - row).into());
            later_pieces = memory::scratch(2 * rows);
            room = &mut later_pieces;
        }
    }

    /// A column with two queens, which `symmetry` would make a row.
    fn column_in_the_way(&self, symmetry: Symmetry) -> Option<u32> {
        let shared = || self.attack_along(Line::Column, Topology::Planar);
        let attack = symmetry.makes_rows_of_columns().then(shared)??;
        Some(attack.second.column)
    }

    /// The image, which must exist, made in `columns`.
    fn image_in(&self, symmetry: Symmetry, mut columns: Vec<u32>) -> Self {
        self.write_image(symmetry, 0, &mut columns);
        Self { columns }
    }

    /// Writes the image's columns for the rows from `first_row` on.
    fn write_image(&self, symmetry: Symmetry, first_row: u32, columns: &mut [u32]) {
        for queen in self.queens() {
            let image = symmetry.apply(queen, self.n());
            if let Some(column) = columns.get_mut(image.row.wrapping_sub(first_row) as usize) {
                *column = image.column;
            }
        }
    }
}
