//! A partial board as nothing but the squares on which a queen may stand.

use queens_core::{PartialBoard, Square, Symmetry, Topology};

use crate::{MAX_N, turns};

/// A row or column with one open square has its queen there, and nothing that she attacks is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct OpenSquares {
    pub(super) n: u32,
    rows: [u32; MAX_N as usize],
}

impl OpenSquares {
    /// `None` if some row or column is left without a square.
    pub(super) fn of(given: &PartialBoard) -> Option<Self> {
        let mut open = Self::those(given.n(), |square| given.allows(square));
        given
            .queens()
            .iter()
            .for_each(|&queen| open.close_attacked(queen));
        // A queen who is blocked or attacked has now emptied her row.
        open.settled()
    }

    fn those(n: u32, is_open: impl Fn(Square) -> bool) -> Self {
        let mut rows = [0; MAX_N as usize];
        for square in squares(n).filter(|&square| is_open(square)) {
            rows[square.row as usize] |= 1 << square.column;
        }
        Self { n, rows }
    }

    pub(super) fn has(&self, square: Square) -> bool {
        self.rows[square.row as usize] >> square.column & 1 == 1
    }

    /// The image under `symmetry`.
    pub(super) fn moved(&self, symmetry: Symmetry) -> Self {
        Self::those(self.n, |square| self.has(symmetry.apply(square, self.n)))
    }

    /// The same for every image.
    pub(super) fn first_image(&self) -> Self {
        let images = Symmetry::ALL.map(|symmetry| self.moved(symmetry));
        images.into_iter().fold(*self, Self::min)
    }

    /// The board whose solutions fit both.
    pub(super) fn and(&self, other: &Self) -> Option<Self> {
        let rows = std::array::from_fn(|row| self.rows[row] & other.rows[row]);
        Self { rows, ..*self }.settled()
    }

    /// With every square blocked that is not open.
    pub(super) fn to_partial_board(self) -> PartialBoard {
        let is_queen = |square: &Square| self.rows[square.row as usize] == 1 << square.column;
        PartialBoard::new(self.n)
            .with_queens(squares(self.n).filter(is_queen))
            .and_then(|board| {
                board.with_blocked(squares(self.n).filter(|&square| !self.has(square)))
            })
            .expect("the squares are on the board")
    }

    fn close_attacked(&mut self, queen: Square) {
        let is_safe =
            |square| square == queen || !turns::attack(square, queen, self.n, Topology::Planar);
        *self = Self::those(self.n, |square| self.has(square) && is_safe(square));
    }

    fn settled(mut self) -> Option<Self> {
        let n = self.n;
        loop {
            let before = self;
            for (line, is_row) in (0..n).flat_map(|line| [(line, true), (line, false)]) {
                let square = |at| {
                    if is_row {
                        Square::new(line, at)
                    } else {
                        Square::new(at, line)
                    }
                };
                let mut open = (0..n).map(square).filter(|&square| self.has(square));
                if let (only, None) = (open.next()?, open.next()) {
                    self.close_attacked(only);
                }
            }
            if self == before {
                return Some(self);
            }
        }
    }
}

fn squares(n: u32) -> impl Iterator<Item = Square> {
    (0..n).flat_map(move |row| (0..n).map(move |column| Square::new(row, column)))
}
