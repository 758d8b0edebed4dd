//! The eight symmetries of the square, and the one board that represents each class.

use crate::{Board, BoardError, Square};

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
}

impl Board {
    /// The board's image under `symmetry`.
    ///
    /// # Errors
    /// If the symmetry turns columns into rows and two queens share a column.
    pub fn transformed(&self, symmetry: Symmetry) -> Result<Self, BoardError> {
        const EMPTY: u32 = u32::MAX;
        let mut columns = vec![EMPTY; self.columns().len()];
        for queen in self.queens() {
            let image = symmetry.apply(queen, self.n());
            if std::mem::replace(&mut columns[image.row as usize], image.column) != EMPTY {
                return Err(BoardError::SharedColumn(queen.column));
            }
        }
        Self::new(columns)
    }

    /// The lexicographically first of the board's images: the same for every board of its class.
    pub fn canonical(&self) -> Self {
        self.other_images().fold(self.clone(), Ord::min)
    }

    /// Whether the board is its own [`Board::canonical`] form.
    pub fn is_canonical(&self) -> bool {
        self.other_images().all(|image| *self <= image)
    }

    fn other_images(&self) -> impl Iterator<Item = Self> + '_ {
        Symmetry::ALL[1..]
            .iter()
            .filter_map(|&symmetry| self.transformed(symmetry).ok())
    }
}
